/** Trips as Parquet. */
@NullMarked
package org.taxidispatch.jobs.inputs.parquet;

import org.jspecify.annotations.NullMarked;
