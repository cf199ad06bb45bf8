package org.taxidispatch.jobs.cli.host;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.api.java.JavaSparkContext;
import org.taxidispatch.jobs.cli.terminal.Terminal;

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

  /**
   * Whether messages should go to the log as well as to standard error. They should unless that
   * would only show each of them twice on one terminal.
   */
  public static boolean isSeparateFromTerminal() {
    if (SparkContexts.isRemoteDriver()) {
      return true;
    }
    if (!isSubmitted()
        && "dispatch-log4j2.properties".equals(System.getProperty("log4j2.configurationFile"))) {
      return false;
    }
    return !(LogManager.getLogger(Terminal.LOG) instanceof org.apache.logging.log4j.core.Logger log
        && Stream.iterate(log.get(), Objects::nonNull, config -> config.getParent())
            .flatMap(config -> config.getAppenders().values().stream())
            .allMatch(ConsoleAppender.class::isInstance));
  }

  static void afterSparkStarts(JavaSparkContext context) {
    if (isSubmitted() && "off".equals(System.getProperty(LEVEL))) {
      Level ours = LogManager.getLogger(Terminal.LOG).getLevel();
      context.setLogLevel("WARN");
      Configurator.setLevel(Terminal.LOG, ours);
    }
  }

  public static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }
}
