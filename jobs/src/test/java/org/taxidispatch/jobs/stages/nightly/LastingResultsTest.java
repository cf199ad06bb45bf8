package org.taxidispatch.jobs.stages.nightly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Village;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.learn.LearnResult;
import org.taxidispatch.jobs.store.ConcurrentWriterException;
import org.taxidispatch.jobs.store.Store;

/** One store for the night and the analyst. */
class LastingResultsTest {
  private static final List<String> ANALYSIS =
      Cli.set(
          "split.test-from=2013-01-25",
          "evaluate.hours=0-24",
          "policies=[nominal,soc]",
          "replay.days=1");

  @TempDir Path folder;
  private Path store;
  private Path trips;

  @BeforeEach
  void runOneNight() throws IOException {
    store = folder.resolve("store");
    trips = folder.resolve("trips");
    Village.trips("2013-01-07", "2013-01-28", trips.resolve("start.csv"));
    Cli.ok("nightly", "--store", store, Village.SETTINGS, trips);
  }

  @Test
  void testDaysAreLearntApartFromTheSetsOfPlan() {
    Map<String, String> built = Duck.digests(store);
    Path plain = folder.resolve("plain");
    Cli.ok("run", "--store", plain, Village.SETTINGS, ANALYSIS, trips);
    Cli.ok("evaluate", "--store", store, ANALYSIS);
    for (Path each : List.of(store, plain)) {
      Cli.ok("replay", "--store", each, ANALYSIS);
      Cli.ok("sweep", "--store", each, "epsilon", "0.5", ANALYSIS);
    }
    Map<String, String> judged = Duck.digests(plain);
    judged.keySet().removeAll(built.keySet());
    // Only run compares itself with the drivers.
    judged.keySet().removeAll(List.of("scenario_metrics", "scenario_hours"));
    assertThat(Duck.digests(store))
        .containsAllEntriesOf(built)
        .containsAllEntriesOf(judged)
        .containsKeys("policy_summary", "replay_summary", "sweep_metrics");
  }

  @Test
  void afterNightsEvaluateHoldsOutItsOwnTestDays() {
    Cli.ok("evaluate", "--store", store, Cli.set("evaluate.hours=0-24"));
    assertThat(Duck.one(store, "SELECT max(date) FROM dispatch_metrics"))
        .isEqualTo(Duck.one(store, "SELECT max(date) FROM days"));
    assertThat(Duck.one(store, "SELECT count(*) FROM days WHERE role = 'test'")).isEqualTo("0");
  }

  @Test
  void historiesOutliveNightsRollbacksAndPruning() throws IOException {
    evaluate("beta=10");
    String first = Duck.one(store, "SELECT 2, * FROM policy_summary");
    evaluate("beta=80");
    Cli.ok("rollback", "--store", store);
    nextNight();
    Cli.ok("prune", "--store", store, "--keep", 1);
    assertThat(Duck.rows(store, "SHOW TABLES")).doesNotContain("policy_summary");
    assertThat(Duck.one(store, "FROM policy_summary_history WHERE run = 2")).isEqualTo(first);
    assertThat(
            Cli.ok(
                    "query",
                    "--store",
                    store,
                    "SELECT run, command, value FROM policy_summary_history JOIN runs USING (run)"
                        + " JOIN run_settings USING (run) WHERE policy = 'soc' AND stage ="
                        + " 'evaluate' AND setting = 'beta' ORDER BY run")
                .out())
        .isEqualTo("run,command,value\n2,evaluate,10\n3,evaluate,80\n");
    assertThat(Duck.rows(store, "SELECT command FROM runs ORDER BY run"))
        .containsExactly("nightly", "evaluate", "evaluate", "rollback", "nightly");
  }

  @Test
  void keptRunsAreReadWholeAndPrunedOnesAreRefused() throws IOException {
    evaluate("beta=10");
    nextNight();
    assertThat(
            Cli.ok(
                    "query",
                    "--store",
                    store,
                    "--run",
                    2,
                    "SELECT max(date) d, (SELECT count(*) FROM dispatch_metrics) n FROM days")
                .out())
        .isEqualTo("d,n\n2013-01-27,12\n");
    Cli.run("query", "--store", store, "FROM policy_summary SELECT *")
        .isRefused("policy_summary_history");
    Cli.ok("prune", "--store", store, "--keep", 1);
    Cli.run("query", "--store", store, "--run", 2, "SELECT 1").isRefused("`prune` removed it");
  }

  @Test
  void nightsThatAreOvertakenPublishOnTop() throws IOException {
    NightlyResult night =
        nightOvertakenBy(
            () -> {
              evaluate("beta=10");
              Cli.ok("prune", "--store", store, "--keep", 1);
            });
    assertThat(night.run()).hasValue(3);
    assertThat(
            Duck.one(
                store,
                "SELECT (SELECT max(run) FROM drift), (SELECT min(run) FROM nightly_metrics),"
                    + " (SELECT max(run) FROM policy_summary_history), (SELECT count(*) FROM"
                    + " runs)"))
        .isEqualTo("3,3,2,3");
    Cli.ok("prune", "--store", store, "--keep", 1);
    assertThat(Duck.digests(store))
        .isEqualTo(Village.fromScratch(folder.resolve("scratch"), trips));
  }

  @Test
  void nightsDoNotOverwriteAnotherBuild() {
    assertThatThrownBy(
            () -> nightOvertakenBy(() -> Cli.ok("build", "--store", store, Village.SETTINGS)))
        .isInstanceOf(ConcurrentWriterException.class);
    assertThat(store.resolve("tables").toFile().list()).hasSize(2);
  }

  @Test
  void storesOfTheFirstReleaseStartTheirHistoryWithWhatTheyHold() throws IOException {
    Path old = folder.resolve("old");
    FileUtil.unZip(
        Cli.ROOT.resolve("jobs/src/test/resources/store-format-1.zip").toFile(), old.toFile());
    Cli.ok("evaluate", "--store", old, Cli.set("evaluate.hours=0-24", "policies=none"));
    assertThat(
            Duck.rows(
                old,
                "SELECT run, policy, mean_cost FROM policy_summary_history WHERE mean_regret IS"
                    + " NULL"))
        .isNotEmpty()
        .isEqualTo(
            Duck.run(
                "SELECT 1, policy, mean_cost FROM '"
                    + old
                    + "/tables/000001-*/policy_summary/*.parquet'"));
    assertThat(Duck.rows(old, "SELECT run FROM runs")).containsExactly("1", "2");
  }

  @Test
  void sweepsByEvaluateGiveTheSummaryOfEachValue() {
    Cli.ok("sweep", "--store", store, "--by", "evaluate", "epsilon", "0.05,0.25", ANALYSIS);
    Cli.ok("evaluate", "--store", store, ANALYSIS);
    String columns = "SELECT policy, mean_cost, mean_regret, coverage FROM ";
    assertThat(Duck.rows(store, columns + "evaluate_sweep_metrics WHERE value = '0.25'"))
        .isEqualTo(Duck.rows(store, columns + "policy_summary"));
    assertThat(
            Duck.rows(
                store,
                "SELECT value FROM evaluate_sweep_metrics WHERE policy = 'soc' ORDER BY"
                    + " mean_promised_cost"))
        .containsExactly("0.25", "0.05");
    Cli.run("sweep", "--store", store, "--by", "evaluate", "replay.days", "1")
        .isRefused("cannot vary replay.days");
    Cli.run("sweep", "--store", store, "--by", "plan", "beta", "1").isRefused("replay or evaluate");
  }

  @Test
  void sweepsReplaceOnlyTheirOwnKindUntilTheNextBuild() {
    for (String sweep : List.of("evaluate 10", "replay 20", "evaluate 30", "evaluate 40")) {
      String[] words = sweep.split(" ");
      Cli.ok("sweep", "--store", store, "--by", words[0], "beta", words[1], ANALYSIS);
    }
    String values = "SELECT DISTINCT value FROM ";
    assertThat(Duck.rows(store, values + "sweep_metrics")).containsExactly("20");
    assertThat(Duck.rows(store, values + "evaluate_sweep_metrics")).containsExactly("40");
    assertThat(Duck.rows(store, "SELECT DISTINCT run FROM sweep_metrics_history"))
        .containsExactly("3");

    Cli.ok("build", "--store", store, Village.SETTINGS);
    assertThat(Duck.rows(store, "SHOW TABLES"))
        .doesNotContain("sweep_metrics", "sweep_curves", "evaluate_sweep_metrics");
  }

  private void evaluate(String setting) {
    Cli.ok("evaluate", "--store", store, ANALYSIS, Cli.set(setting));
  }

  private void nextNight() throws IOException {
    Village.trips("2013-01-28", "2013-01-29", trips.resolve("next.csv"));
    Cli.ok("nightly", "--store", store, Village.SETTINGS, trips);
  }

  /** Another writer publishes once the night has built its sets. */
  private NightlyResult nightOvertakenBy(Runnable other) throws IOException {
    Village.trips("2013-01-28", "2013-01-29", trips.resolve("next.csv"));
    Listener listener =
        new Listener() {
          @Override
          public void warn(String text) {}

          @Override
          public void finished(StageResult result) {
            if (result instanceof LearnResult) {
              other.run();
            }
          }
        };
    Storage storage = new Storage(new Configuration());
    Settings settings =
        SettingsReader.read(
                List.of(),
                Village.SETTINGS.stream().filter(word -> word.contains("=")).toList(),
                () -> storage)
            .with("evaluate.hours", "0-24");
    Cluster cluster = new Cluster(SparkContexts.onDemand(settings), storage, listener);
    return new StageRunner(
            new Store(storage, store.toString(), listener::warn),
            cluster,
            settings,
            listener,
            false)
        .nightly(List.of(trips.toString()));
  }
}
