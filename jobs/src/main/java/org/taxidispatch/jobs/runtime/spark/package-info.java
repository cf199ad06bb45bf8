/** Runs tasks on a Spark context that is handed in, or on local cores. */
@NullMarked
package org.taxidispatch.jobs.runtime.spark;

import org.jspecify.annotations.NullMarked;
