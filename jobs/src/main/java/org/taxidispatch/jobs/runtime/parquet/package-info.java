/**
 * Typed tables as Parquet files, written and read without Spark SQL, so that any task or a plain
 * JVM can use them.
 */
@NullMarked
package org.taxidispatch.jobs.runtime.parquet;

import org.jspecify.annotations.NullMarked;
