package org.taxidispatch.jobs.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.outputs.query.ReadOnlyCatalog;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;

/** The store has two trips in run 1, and three in run 2. */
class StoreCatalogTest {
  @TempDir static Path shared;
  private static byte[] viewsOfRunOne;
  @TempDir Path folder;
  private Path store;
  private SparkSession spark;

  @BeforeAll
  static void ingestTwice() throws IOException {
    Cli.ok("ingest", "--store", shared.resolve("store"), trips(2));
    viewsOfRunOne = Files.readAllBytes(shared.resolve("store/views.sql"));
    Cli.ok("ingest", "--store", shared.resolve("store"), trips(3));
  }

  @BeforeEach
  void openSession() throws IOException {
    store = folder.resolve("a=1 [b]");
    FileUtils.copyDirectory(shared.resolve("store").toFile(), store.toFile());
    spark =
        SparkSession.builder()
            .sparkContext(SparkContexts.get(Settings.DEFAULTS).join().sc())
            .getOrCreate()
            .newSession();
    spark.conf().set("spark.sql.catalog.dispatch", StoreCatalog.class.getName());
    spark.conf().set("spark.sql.catalog.dispatch.store", store.toString());
  }

  @Test
  void tablesAreListedAndDescribed() {
    assertThat(spark.sql("SHOW TABLES IN dispatch").collectAsList())
        .extracting(row -> row.getString(1))
        .containsExactlyElementsOf(Duck.rows(shared.resolve("store"), "SHOW TABLES"));
    assertThat(rows("DESCRIBE dispatch.Ingest_Files"))
        .contains("file,string,The input file; `archive.zip!entry` inside a zip.");
    assertThat(spark.catalog().tableExists("dispatch.demand")).isFalse();
    assertThat(rows("SHOW PROCEDURES IN dispatch.system")).hasSize(11);
  }

  @Test
  void queriesFollowTheLatestRunAndFramesKeepTheirs() {
    Dataset<Row> before = spark.table("dispatch.trips");
    assertThat(rows("CALL dispatch.system.ingest(array('" + trips(5) + "'))").get(0))
        .startsWith("3,true,");
    assertThat(rows("SELECT count(*) FROM dispatch.trips")).containsExactly("5");
    assertThat(rows("SELECT count(*) FROM dispatch.trips VERSION AS OF 1")).containsExactly("2");
    assertThat(before.count()).isEqualTo(3);
  }

  @Test
  void joinsSeeOneRunThoughTheStoreChangesBetweenTheirTables() {
    spark.conf().set("spark.sql.catalog.dispatch", RolledBackAfterOneTable.class.getName());
    String join =
        "SELECT count(*), max(rows_read), (SELECT max(run) FROM dispatch.runs)"
            + " FROM dispatch.trips CROSS JOIN dispatch.ingest_files";
    assertThat(rows(join)).containsExactly("3,3,2");
    assertThat(rows(join)).containsExactly("2,2,1");
  }

  @Test
  void columnsAndFiltersReachTheParquetReader() {
    assertThat(rows("EXPLAIN FORMATTED SELECT file FROM dispatch.ingest_files WHERE rows_read > 2"))
        .singleElement()
        .asString()
        .contains("GreaterThan(rows_read,2)", "ReadSchema: struct<file:string,rows_read:bigint>");
  }

  @Test
  void damagedFilesFailWhateverTheSessionIgnores() throws IOException {
    spark.conf().set("spark.sql.files.ignoreCorruptFiles", "true");
    Dataset<Row> trips = spark.read().option("ignoreCorruptFiles", true).table("dispatch.trips");
    for (File file : FileUtils.listFiles(store.toFile(), new String[] {"parquet"}, true)) {
      Files.write(file.toPath(), new byte[(int) file.length()]);
    }
    assertThatThrownBy(trips::collectAsList).hasStackTraceContaining("not a Parquet file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO dispatch.runs SELECT * FROM dispatch.runs",
        "INSERT OVERWRITE dispatch.runs SELECT * FROM dispatch.runs",
        "DELETE FROM dispatch.runs WHERE run = 1",
        "UPDATE dispatch.runs SET run = 1",
        "MERGE INTO dispatch.runs USING (SELECT 1 id) ON id = run WHEN MATCHED THEN DELETE",
        "TRUNCATE TABLE dispatch.runs",
        "DROP TABLE dispatch.runs",
        "DROP TABLE dispatch.runs PURGE",
        "ALTER TABLE dispatch.runs ADD COLUMN x INT",
        "ALTER TABLE dispatch.runs RENAME TO other",
        "CREATE TABLE dispatch.other AS SELECT 1 x",
        "REPLACE TABLE dispatch.runs (x INT)",
        "CREATE NAMESPACE dispatch.other",
        "DROP NAMESPACE dispatch.system"
      })
  void nothingIsWritten(String sql) {
    List<String> before = Cli.contents(store);
    assertThatThrownBy(() -> rows(sql)).hasMessageContaining("A store is read-only in SQL");
    assertThat(Cli.contents(store)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT * FROM dispatch.trips VERSION AS OF 9 | has no run 9
          SELECT * FROM dispatch.trips VERSION AS OF 'last' | the number of a run
          SELECT * FROM dispatch.demand VERSION AS OF 1 | Run `build` on it first
          SELECT * FROM dispatch.trips TIMESTAMP AS OF '2019-01-01' | give VERSION AS OF
          CALL dispatch.system.biuld() | are ingest, build,
          CALL dispatch.system.build(settings => map('epsilom', '0.1')) | epsilon
          CALL dispatch.system.build(settings => map('epsilon', NULL)) | settings has a NULL
          CALL dispatch.system.build(conf => 'absent.conf') | absent.conf
          CALL dispatch.system.nightly(NULL) | inputs has a NULL
          CALL dispatch.system.run(array()) | inputs is empty
          CALL dispatch.system.sweep(setting => 'epsilon', values => array('1', '2')) | lacks
          CALL dispatch.system.roster(out => '') | Give a path
          CALL dispatch.system.replay(name => 'base', force => true) | dispatch build
          """)
  void mistakesAreExplained(String sql, String remedy) {
    assertThatThrownBy(() -> rows(sql)).hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutStoreTheOptionIsNamed(boolean given) {
    spark.conf().set("spark.sql.catalog.dispatch.store", given ? folder + "/absent" : "");
    assertThatThrownBy(() -> rows("SHOW TABLES IN dispatch"))
        .hasMessageContaining("spark.sql.catalog.dispatch.store");
  }

  @Test
  void queryReadsEarlierRunsAndCallsNothing() {
    assertThat(query("SELECT count(*) n FROM dispatch.trips VERSION AS OF 1").out())
        .isEqualTo("n\n2\n");
    assertThat(query("show views").out()).contains("ingest_files");
    query("SELECT cuont(1)").isRefused("cuont");
    query("CALL dispatch.system.build()").isRefused("only reads");
  }

  private Cli query(String sql) {
    return Cli.run("query", "--store", store, sql);
  }

  private List<String> rows(String sql) {
    return spark.sql(sql).collectAsList().stream().map(row -> row.mkString(",")).toList();
  }

  private static Path trips(int count) {
    StringBuilder csv = new StringBuilder("pickup_datetime,PULocationID\n");
    for (int i = 0; i < count; i++) {
      csv.append("2019-01-01 10:0").append(i).append(",4\n");
    }
    return write(shared.resolve(count + ".csv"), csv.toString().getBytes());
  }

  private static Path write(Path file, byte[] content) {
    try {
      return Files.write(file, content);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** The real catalog, whose store goes back to run 1 as soon as a table has been loaded. */
  public static final class RolledBackAfterOneTable extends ReadOnlyCatalog {
    private final StoreCatalog real = new StoreCatalog();
    private Path views;

    @Override
    public void initialize(String name, CaseInsensitiveStringMap options) {
      real.initialize(name, options);
      views = Path.of(options.get("store"), "views.sql");
    }

    @Override
    public String name() {
      return real.name();
    }

    @Override
    protected Snapshot current() {
      Snapshot seen = real.current();
      write(views, viewsOfRunOne);
      return seen;
    }

    @Override
    protected Snapshot run(int number) {
      return real.run(number);
    }
  }
}
