package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.core.ExtensionException;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;
import org.taxidispatch.jobs.outputs.query.TableFrames;
import org.taxidispatch.jobs.outputs.report.Report;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.SparkSource;
import org.taxidispatch.jobs.stages.dayahead.RosterResult;
import org.taxidispatch.jobs.stages.nightly.NightlyResult;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;

/**
 * Runs the stages from a Spark program. Each method does what the command of its name does, on the
 * session that it was given, which it neither configures nor stops. Instances are immutable.
 *
 * <pre>{@code
 * Pipeline pipeline = Pipeline.open(spark, "s3a://bucket/store").withConf("nyc-grid");
 * pipeline.ingest(spark.table("trips"));
 * pipeline.build();
 * pipeline.evaluate();
 * pipeline.table("policy_summary").show();
 * }</pre>
 *
 * <p>A stage publishes all of its tables or none. It throws an {@link InputException} for a wrong
 * setting or input, an {@link ExtensionException} if a policy or a forecaster fails, and an {@link
 * IOException} if the storage fails.
 */
@PublicApi
public final class Pipeline {
  private final SparkSession spark;
  private final String location;
  private final Settings settings;
  private final boolean force;

  private interface Call<T> {
    T on(StageRunner runner) throws IOException;
  }

  private Pipeline(SparkSession spark, String location, Settings settings, boolean force) {
    this.spark = spark;
    this.location = location;
    this.settings = settings;
    this.force = force;
  }

  /**
   * A pipeline with the default settings on a store, which is a folder on any Hadoop file system
   * and need not exist yet.
   */
  public static Pipeline open(SparkSession spark, String store) {
    return new Pipeline(spark, store, Settings.DEFAULTS, false);
  }

  /** The same pipeline with more settings, each as text, as {@code --set} takes them. */
  public Pipeline withSettings(Map<String, String> values) {
    Map<String, String> texts = new HashMap<>();
    // A dict from Python may hold numbers, whatever the signature says.
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      texts.put(entry.getKey(), String.valueOf(entry.getValue()));
    }
    return new Pipeline(spark, location, settings.with(texts), force);
  }

  /**
   * The same pipeline with the settings of a HOCON file or a preset, as {@code --conf} takes them.
   */
  public Pipeline withConf(String fileOrPreset) {
    return new Pipeline(
        spark,
        location,
        settings.with(SettingsReader.read(List.of(fileOrPreset), List.of(), this::storage)),
        force);
  }

  /** The same pipeline, which computes everything again as {@code --force} does. */
  public Pipeline forced() {
    return new Pipeline(spark, location, settings, true);
  }

  /**
   * Makes the trips of some files, folders, globs or {@code table:NAME} inputs the store's trips.
   */
  public RunReport ingest(List<String> inputs) throws IOException {
    return publish(runner -> runner.ingest(inputs));
  }

  /**
   * Makes some rows the store's trips. Their columns are found by name and their values are
   * checked, just as a file's are. A {@code TIMESTAMP} is read as the session shows it, so set
   * {@code ingest.clock=utc} if that is in UTC.
   */
  public RunReport ingest(Dataset<Row> trips) throws IOException {
    return publish(runner -> runner.ingest(trips));
  }

  /** Counts demand, and learns the fleet, the forecasts and the uncertainty sets. */
  public RunReport build() throws IOException {
    return publish(runner -> runner.build());
  }

  /** Scores each policy's decisions on the test days, one decision at a time. */
  public RunReport evaluate() throws IOException {
    return publish(runner -> runner.evaluate());
  }

  /** Lets a fleet serve each test day's requests under each policy. */
  public RunReport replay() throws IOException {
    return publish(runner -> runner.replay(Optional.empty()));
  }

  /**
   * Replays the test days, and keeps them in {@code scenario_metrics} under a name, as {@code
   * replay --name} does.
   */
  public RunReport replay(String name) throws IOException {
    return publish(runner -> runner.replay(Optional.of(name)));
  }

  /**
   * Sets one named replay beside another, as {@code compare} does. It changes nothing in the store.
   */
  public ScenarioComparison compare(String base, String other) throws IOException {
    List<NamedReplays.Named> both = new NamedReplays(current()).read(List.of(base, other));
    return ScenarioComparison.of(ScenarioPair.of(both.get(0), both.get(1)));
  }

  /**
   * Ingests, builds, evaluates and replays a few days, as {@code run} does. Where the trips have
   * vehicle ids, its answer sets the best policy beside the real drivers.
   */
  public RunReport run(List<String> inputs) throws IOException {
    return publish(runner -> new WholeRun(runner).run(inputs));
  }

  /** Replays the test days for each value of one setting. Its answers recommend a value. */
  public RunReport sweep(String setting, List<String> values) throws IOException {
    return publish(runner -> runner.sweep(setting, values));
  }

  /** Evaluates the test days for each value of one setting, as {@code sweep --by evaluate} does. */
  public RunReport sweepByEvaluate(String setting, List<String> values) throws IOException {
    return publish(runner -> runner.sweepByEvaluate(setting, values));
  }

  /** Runs the online placement policies, and measures the fractal dimension of pickups. */
  public RunReport place() throws IOException {
    return publish(runner -> runner.place());
  }

  /** Forecasts each test day and the seven days after the data's end, with bands. */
  public RunReport forecast() throws IOException {
    return publish(runner -> new DayAheadRunner(runner).forecast());
  }

  /**
   * Plans the shifts of those days by each method, and replays the chosen method's on test days.
   */
  public RunReport roster() throws IOException {
    return publish(runner -> new DayAheadRunner(runner).roster());
  }

  /**
   * Plans the shifts, and writes the chosen method's roster to a path or URI, as {@code roster
   * --out} does.
   */
  public RunReport roster(String fleetFile) throws IOException {
    return publish(
        runner -> {
          DayAheadRunner dayAhead = new DayAheadRunner(runner);
          Path file = dayAhead.fleetFile(fleetFile);
          StageRunner.Published<RosterResult> published = dayAhead.roster();
          dayAhead.write(published.result(), file);
          return published;
        });
  }

  /**
   * Takes in new or changed files, rebuilds the sets with no days held out, checks them and
   * publishes.
   */
  public RunReport nightly(List<String> inputs) throws IOException {
    LoggedWarnings warnings = new LoggedWarnings();
    return call(
        warnings,
        runner -> {
          NightlyResult night = runner.nightly(inputs);
          OptionalInt run =
              new DayAheadRunner(runner)
                  .afterNight(night)
                  .map(second -> OptionalInt.of(second.run()))
                  .orElse(night.run());
          runner.exportAfterNight();
          return new RunReport(
              run.isPresent() ? run.getAsInt() : runner.store().current().run(),
              run.isPresent(),
              List.of(),
              warnings.all(),
              List.of());
        });
  }

  /**
   * Says from replays how many days a trial needs, as {@code trial --versus} does. It changes
   * nothing in the store.
   *
   * @param policy that of the first arm, which has this pipeline's settings
   * @param versus what differs in the second: a policy's name, settings as {@code KEY=VALUE}, or
   *     {@code itself}
   */
  public TrialPlan planTrial(String policy, List<String> versus) throws IOException {
    return call(new LoggedWarnings(), runner -> new TrialRunner(runner).plan(policy, versus));
  }

  /**
   * Gives the differences between the arms of a service's trial, as {@code trial} does.
   *
   * @param state the service's folder or a copy of it, for its latest trial; or one trial's file
   */
  public TrialResult trial(String state) throws IOException {
    return call(new LoggedWarnings(), runner -> TrialRunner.read(storage(), state));
  }

  /** Writes {@code report.html} in the store, and returns where it is. */
  public String report() throws IOException {
    return call(new LoggedWarnings(), runner -> Report.write(runner.store(), settings));
  }

  /**
   * Copies current tables to a folder as Parquet, or into the session's catalog.
   *
   * @param target a folder, or {@code table:DATABASE}
   * @param tables their names, or none for all of them
   * @return the names of the tables whose copy was not up to date
   */
  public List<String> export(String target, List<String> tables) throws IOException {
    return call(new LoggedWarnings(), runner -> runner.export(target, "parquet", tables).changed());
  }

  /** The names of the current tables. */
  public List<String> tableNames() throws IOException {
    return TableFrames.names(current());
  }

  /**
   * A current table. The result keeps reading the same files, even after a later run is published.
   */
  public Dataset<Row> table(String name) throws IOException {
    return TableFrames.open(spark, current(), name);
  }

  private Snapshot current() throws IOException {
    return call(new LoggedWarnings(), runner -> runner.store().snapshot(runner.store().current()));
  }

  private RunReport publish(Call<StageRunner.Published<?>> stage) throws IOException {
    LoggedWarnings warnings = new LoggedWarnings();
    StageRunner.Published<?> published = call(warnings, stage);
    return new RunReport(
        published.run(),
        true,
        published.droppedStages(),
        warnings.all(),
        published.result() instanceof StageResult result ? result.answers() : List.of());
  }

  private <T> T call(Listener listener, Call<T> work) throws IOException {
    try {
      Storage storage = storage();
      Cluster cluster = new Cluster(SparkSource.of(spark), storage, listener);
      return work.on(
          new StageRunner(
              new Store(storage, location, listener::warn), cluster, settings, listener, force));
    } catch (Exception fault) {
      RootCauses.throwDocumented(fault);
      throw fault;
    }
  }

  private Storage storage() {
    return settings.storageOver(spark.sessionState().newHadoopConf());
  }
}
