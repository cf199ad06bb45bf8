package org.taxidispatch.jobs;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A stock distribution of Spark, as .ci/run installs them and lists them in SPARK_HOMES. */
public record SparkHome(String folder) {
  /** Without SPARK_HOMES there is one that is absent, so that its tests show as skipped. */
  public static Stream<SparkHome> all() {
    return Arrays.stream(System.getenv().getOrDefault("SPARK_HOMES", "").split(":"))
        .map(SparkHome::new);
  }

  public boolean isThreeFive() {
    return folder.contains("spark-3");
  }

  /** What its scripts need to run on loopback. Skips the test if it is absent. */
  public Map<String, String> environment() {
    assumeTrue(!folder.isEmpty(), "needs SPARK_HOMES");
    return new HashMap<>(
        Map.of(
            "SPARK_HOME",
            folder,
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "localhost",
            "SPARK_SCALA_VERSION",
            isThreeFive() ? "2.12" : "2.13",
            "DRIVER_MEMORY",
            "1g",
            "EXECUTOR_MEMORY",
            "1g",
            "EXECUTOR_CORES",
            "2"));
  }

  /** The same, for bin/dispatch to submit to this Spark in local mode. */
  public Map<String, String> submittingLocally() {
    Map<String, String> environment = environment();
    environment.put("DISPATCH_SUBMIT", "--master local[2] --conf spark.sql.shuffle.partitions=2");
    return environment;
  }

  /** Where .ci/run puts the jars for S3 that fit it. */
  public Path s3Jars() {
    return Path.of(folder).resolveSibling("s3");
  }
}
