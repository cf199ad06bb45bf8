/** Starting Spark, and running tasks on it with progress. */
@NullMarked
package org.taxidispatch.jobs.spark;

import org.jspecify.annotations.NullMarked;
