/** The current tables as Spark sees them, and read-only SQL over them. */
@NullMarked
package org.taxidispatch.jobs.outputs.query;

import org.jspecify.annotations.NullMarked;
