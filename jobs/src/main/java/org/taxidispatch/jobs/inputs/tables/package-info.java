/** Trips from a Spark data frame. */
@NullMarked
package org.taxidispatch.jobs.inputs.tables;

import org.jspecify.annotations.NullMarked;
