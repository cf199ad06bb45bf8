package org.taxidispatch.jobs.runtime.spark;

import org.apache.spark.api.java.JavaSparkContext;

/** Hands over a Spark context. It is asked only when there are tasks to run. */
public interface SparkSource {
  JavaSparkContext context();

  /** Tasks are coming, so a context that takes time to start may begin now. */
  default void prepare() {}
}
