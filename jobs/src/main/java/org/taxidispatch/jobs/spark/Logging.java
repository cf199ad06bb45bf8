package org.taxidispatch.jobs.spark;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** Keeps the logs of Spark, Hadoop and Parquet quiet unless they are asked for. */
public final class Logging {
  private static final String LEVEL = "dispatch.log.level";

  private Logging() {}

  /**
   * Takes effect only before anything has logged; under spark-submit the cluster's own
   * configuration stays.
   */
  public static void configure(List<String> arguments) {
    System.setProperty(LEVEL, arguments.contains("--verbose") ? "info" : "off");
    if (System.getProperty("log4j2.configurationFile") == null && !isSubmitted()) {
      System.setProperty("log4j2.configurationFile", "dispatch-log4j2.properties");
    }
  }

  static void afterSparkStarts(JavaSparkContext context) {
    if (isSubmitted() && "off".equals(System.getProperty(LEVEL))) {
      context.setLogLevel("WARN");
    }
  }

  public static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }
}
