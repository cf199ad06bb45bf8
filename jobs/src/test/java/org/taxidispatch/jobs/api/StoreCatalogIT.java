package org.taxidispatch.jobs.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Child;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.SparkHome;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.Village;

/** The catalog from the job jar, on stock distributions of Spark. */
@Tag("slow")
class StoreCatalogIT {
  private static final Path SCRIPTS = Cli.ROOT.resolve("jobs/src/test/python");

  @TempDir Path folder;

  @Test
  void sparkThreeReadsEveryTableAndWritesNone() throws Exception {
    try (Child reader =
        submit(true, Town.STORE, SCRIPTS.resolve("check_store_catalog.py"), Town.STORE)) {
      reader.succeed();
    }
  }

  @Test
  void plainPythonRunsTheStagesOverSparkConnect() throws Exception {
    String python = System.getenv("CONNECT_PYTHON");
    assumeTrue(python != null, "needs CONNECT_PYTHON, a Python with pyspark-client");
    Path trips = Village.trips("2013-01-07", "2013-01-25", folder.resolve("in/trips.parquet"));
    Path store = folder.resolve("store");
    String walkthrough =
        StringUtils.substringBetween(
            Files.readString(Cli.ROOT.resolve("docs/for-engineers.md")), "```python\n", "```");
    String table =
        "from pyspark.sql import SparkSession as S; S.builder.getOrCreate()"
            + ".sql(\"CREATE TABLE trips USING parquet LOCATION '%s'\")\n";
    try (Child server =
        submit(
            false,
            store,
            "--conf=spark.connect.grpc.binding.address=127.0.0.1",
            "--conf=spark.connect.grpc.binding.port=0",
            "--class=org.apache.spark.sql.connect.service.SparkConnectServer",
            "spark-internal")) {
      String port = server.awaitOutput("Spark Connect server started at: \\S*:(\\d+)\\s");
      Map<String, String> remote =
          Map.of("SPARK_REMOTE", "sc://127.0.0.1:" + port, "no_proxy", "127.0.0.1");
      for (Path script :
          List.of(
              Files.writeString(
                  folder.resolve("night.py"), table.formatted(trips.getParent()) + walkthrough),
              SCRIPTS.resolve("check_procedures.py"))) {
        try (Child client = Child.start(folder, remote, python, script)) {
          client.succeed();
        }
      }
    }
    assertThat(Duck.rows(store, "SELECT command FROM runs ORDER BY run"))
        .containsExactly("nightly", "ingest", "build", "evaluate", "sweep");
  }

  private Child submit(boolean threeFive, Path store, Object... more) throws Exception {
    SparkHome home =
        SparkHome.all()
            .filter(each -> each.isThreeFive() == threeFive)
            .findFirst()
            .orElse(new SparkHome(""));
    return Child.start(
        folder,
        home.environment(),
        home.folder() + "/bin/spark-submit",
        "--master=local[2]",
        "--jars=" + Cli.ROOT.resolve("jobs/target/dispatch-job.jar"),
        "--conf=spark.ui.enabled=false",
        "--conf=spark.sql.shuffle.partitions=2",
        "--conf=spark.sql.catalog.dispatch=org.taxidispatch.jobs.api.StoreCatalog",
        "--conf=spark.sql.catalog.dispatch.store=" + store,
        Cli.words(more));
  }
}
