package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.outputs.export.Export;
import org.taxidispatch.jobs.outputs.export.NightlyCopy;
import org.taxidispatch.jobs.outputs.generate.Generator;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.evaluate.Evaluate;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.ingest.IngestResult;
import org.taxidispatch.jobs.stages.learn.Learn;
import org.taxidispatch.jobs.stages.learn.LearnResult;
import org.taxidispatch.jobs.stages.learn.ScratchBuild;
import org.taxidispatch.jobs.stages.nightly.Nightly;
import org.taxidispatch.jobs.stages.nightly.NightlyResult;
import org.taxidispatch.jobs.stages.place.Place;
import org.taxidispatch.jobs.stages.place.PlaceResult;
import org.taxidispatch.jobs.stages.replay.EvaluateSweepResult;
import org.taxidispatch.jobs.stages.replay.Replay;
import org.taxidispatch.jobs.stages.replay.ReplayResult;
import org.taxidispatch.jobs.stages.replay.Sweep;
import org.taxidispatch.jobs.stages.replay.SweepResult;
import org.taxidispatch.jobs.stages.replay.Tune;
import org.taxidispatch.jobs.stages.replay.TuneResult;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.upgrade.Upgrade;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.LaterSettings;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;

/**
 * Runs stages on a store, and publishes all that they write or nothing. Both {@link Pipeline} and
 * the commands are built on it.
 *
 * @param settings those that the user gave, before any are taken over from earlier stages
 * @param force whether to compute everything again, and use no earlier result
 */
public record StageRunner(
    Store store, Cluster cluster, Settings settings, Listener listener, boolean force) {
  /**
   * A stage's result, and the run that holds its tables.
   *
   * @param droppedStages those whose tables no longer matched, and are not in that run
   */
  public record Published<R>(R result, int run, List<String> droppedStages) {}

  interface TestDayWork<R> {
    R run(Draft draft, Snapshot built, Settings settings) throws IOException;
  }

  interface StageWork<R> {
    R write(Draft draft) throws IOException;
  }

  public Published<IngestResult> ingest(List<String> inputs) throws IOException {
    cluster.warmUpInBackground();
    return publish(
        "ingest",
        inputs,
        draft -> announced(new Ingest(cluster, draft, settings, listener).run(inputs)));
  }

  public Published<IngestResult> ingest(Dataset<Row> frame) throws IOException {
    return publish(
        "ingest",
        List.of(InputFile.DATASET.name()),
        draft -> announced(new Ingest(cluster, draft, settings, listener).run(frame)));
  }

  public Published<LearnResult> build() throws IOException {
    return publish(
        "build",
        List.of(),
        draft -> {
          Settings inherited = afterIngest(draft);
          new Inheritance(draft.snapshot(), listener::warn).warnOfDropped(Stage.BUILD, inherited);
          cluster.warmUpInBackground();
          return announced(
              new Learn(cluster.storage(), inherited)
                  .run(cluster, draft, reusable(draft), listener));
        });
  }

  public Published<EvaluateResult> evaluate() throws IOException {
    return onTestDays(
        "evaluate",
        Stage.EVALUATE,
        (draft, built, used) ->
            new Evaluate(cluster, draft, used, days(draft), listener).run(built));
  }

  /** Ingests, builds and evaluates, as one run. */
  public Published<EvaluateResult> run(List<String> inputs) throws IOException {
    return publish("run", inputs, draft -> wholePipeline(draft, inputs));
  }

  /**
   * The same on generated trips, with a replay, a forecast and a roster, unless the store holds
   * real ones.
   */
  public Published<EvaluateResult> demo(Generator.Request request) throws IOException {
    return publish(
        "demo",
        List.of(),
        draft -> {
          Snapshot present = draft.snapshot();
          if (present.find(Stage.INGEST).isPresent() && !present.isSynthetic()) {
            throw new InputException(
                "The store "
                    + store.location()
                    + " holds real trips, which the demo would replace; give another --store.");
          }
          cluster.warmUpInBackground();
          // Inside the draft, executors can reach the files, and publishing clears them away.
          Path trips = new Path(present.files().root(), draft.folder() + "/generated");
          Generator.run(cluster.storage(), listener, trips, request);
          EvaluateResult result = wholePipeline(draft, List.of(trips.toString()));
          Settings brief =
              settings.isGiven(ReplayKeys.REPLAY_DAYS)
                  ? settings
                  : settings.with(ReplayKeys.REPLAY_DAYS.key(), "2");
          cluster.enter(Stage.REPLAY);
          announced(
              new Replay(cluster, draft, brief, days(draft), listener)
                  .run(draft.snapshot(), Optional.empty()));
          cluster.enter(Stage.ROSTER);
          new DayAheadRunner(this).inDemo(draft, brief);
          return result;
        });
  }

  public Published<ReplayResult> replay(Optional<String> name) throws IOException {
    name.ifPresent(NamedReplays::requireValid);
    TestDayWork<ReplayResult> work =
        (draft, built, used) ->
            new Replay(cluster, draft, used, days(draft), listener).run(built, name);
    return publish(
        "replay",
        List.of(),
        draft ->
            draft.snapshot().find(Stage.BUILD).isEmpty() && Replay.needsNoBuild(settings)
                ? work.run(
                    draft,
                    draft.snapshot(),
                    Replay.withoutBuild(warningOfLeftOut(Stage.REPLAY, draft, afterIngest(draft))))
                : onTestDays(Stage.REPLAY, draft, work));
  }

  public Published<SweepResult> sweep(String key, List<String> values) throws IOException {
    return onTestDays(
        "sweep",
        Stage.REPLAY,
        (draft, built, used) ->
            new Sweep(cluster, draft, used, days(draft), listener).byReplay(built, key, values));
  }

  public Published<EvaluateSweepResult> sweepByEvaluate(String key, List<String> values)
      throws IOException {
    return onTestDays(
        "sweep",
        Stage.EVALUATE,
        (draft, built, used) ->
            new Sweep(cluster, draft, used, days(draft), listener).byEvaluate(built, key, values));
  }

  /** Publishes nothing. */
  public TuneResult tune(List<String> policies) throws IOException {
    cluster.enter("tune");
    try (Draft draft = store.begin("tune", policies)) {
      return onTestDays(
          Stage.REPLAY,
          draft,
          (own, built, used) ->
              new Tune(cluster, own, used, days(own), listener).run(built, policies));
    }
  }

  public Published<PlaceResult> place() throws IOException {
    return publish(
        "place",
        List.of(),
        draft -> new Place(cluster, draft, afterIngest(draft), days(draft)).run());
  }

  public NightlyResult nightly(List<String> inputs) throws IOException {
    cluster.enter(Stage.NIGHTLY);
    try (Draft draft = store.begin("nightly", inputs)) {
      NightlyResult result =
          new Nightly(store, cluster, draft, settings, days(draft), listener).run(inputs);
      if (result.run().isEmpty()) {
        // A writer that died after claiming its run has not yet shown it to readers.
        store.showLatest();
      }
      return result;
    }
  }

  /** Runs the export that the settings ask for after a night, even one that found nothing new. */
  public Optional<Export.Result> exportAfterNight() throws NightlyExportException {
    Optional<String> target = settings.get(CommandKeys.EXPORT_TO);
    if (target.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(export(target.get(), settings.get(CommandKeys.EXPORT_FORMAT), List.of()));
    } catch (Exception fault) {
      throw new NightlyExportException(Secrets.hide(target.get()), fault);
    }
  }

  public Export.Result export(String target, String format, List<String> tables)
      throws IOException {
    return new Export(store, cluster, settings, listener).run(target, format, tables);
  }

  /**
   * The result is the number of files that were rewritten. There is none if the store is up to
   * date.
   */
  public Optional<Published<Integer>> upgrade() throws IOException {
    if (!Upgrade.hasWork(store.snapshot(store.current()))) {
      return Optional.empty();
    }
    return Optional.of(publish("upgrade", List.of(), draft -> new Upgrade(cluster, draft).run()));
  }

  /**
   * Makes an earlier run's tables current again, in the nightly export too. The result is that
   * export's place, if it was renewed.
   */
  public Published<Optional<String>> rollback(Manifest earlier) throws IOException {
    Published<Snapshot> published =
        publish(
            "rollback",
            List.of(Integer.toString(earlier.run())),
            draft -> {
              Snapshot before = draft.snapshot();
              draft.restore(earlier);
              return before;
            });
    return new Published<>(
        new NightlyCopy(store, cluster, settings, listener).followRollback(published.result()),
        published.run(),
        published.droppedStages());
  }

  /**
   * Settings and side files are checked first, so that a fault in them shows before the long
   * ingest.
   */
  private EvaluateResult wholePipeline(Draft draft, List<String> inputs) throws IOException {
    Evaluate.slots(settings);
    cluster.warmUpInBackground();
    Learn learn = new Learn(cluster.storage(), settings);
    Snapshot previous = reusable(draft);
    listener.finished(new Ingest(cluster, draft, settings, listener).run(inputs));
    listener.finished(learn.run(cluster, draft, previous, listener));
    cluster.enter(Stage.EVALUATE);
    return new Evaluate(cluster, draft, settings, days(draft), listener).run(draft.snapshot());
  }

  private <R> Published<R> onTestDays(String command, Stage stage, TestDayWork<R> work)
      throws IOException {
    return publish(command, List.of(), draft -> onTestDays(stage, draft, work));
  }

  private <R> R onTestDays(Stage stage, Draft draft, TestDayWork<R> work) throws IOException {
    return onBuild(
        stage,
        draft,
        new Inheritance(draft.snapshot(), listener::warn).forTestDays(settings),
        work);
  }

  /**
   * Works with the current build, or, if other test days are asked for, with one that is made for
   * this run alone.
   */
  <R> R onBuild(Stage stage, Draft draft, Settings inherited, TestDayWork<R> work)
      throws IOException {
    Inheritance inheritance = new Inheritance(draft.snapshot(), listener::warn);
    Settings used = warningOfLeftOut(stage, draft, inherited);
    String testFrom = BuildKeys.TEST_FROM.key();
    if (used.agreesWith(
        testFrom,
        draft
            .snapshot()
            .stage(Stage.BUILD)
            .settings()
            .getOrDefault(testFrom, BuildKeys.TEST_FROM.byDefault()))) {
      return work.run(draft, draft.snapshot(), used);
    }
    cluster.warmUpInBackground();
    try (ScratchBuild sets =
        ScratchBuild.of(cluster, draft, inheritance.asBuilt(used), reusable(draft), listener)) {
      return work.run(draft, sets.snapshot(), used);
    }
  }

  <R> Published<R> publish(String command, List<String> inputs, StageWork<R> work)
      throws IOException {
    cluster.enter(command);
    try (Draft draft = store.begin(command, inputs)) {
      Set<String> dropped = new TreeSet<>(draft.snapshot().stages().keySet());
      R result = work.write(draft);
      Manifest manifest = draft.publish();
      dropped.removeAll(manifest.stages().keySet());
      dropped.retainAll(Arrays.stream(Stage.values()).map(Stage::label).toList());
      return new Published<>(result, manifest.run(), List.copyOf(dropped));
    }
  }

  private <R extends StageResult> R announced(R result) {
    listener.finished(result);
    return result;
  }

  private Settings afterIngest(Draft draft) {
    return new Inheritance(draft.snapshot(), listener::warn).afterIngest(settings);
  }

  private Settings warningOfLeftOut(Stage stage, Draft draft, Settings used) {
    LaterSettings.warnOfLeftOut(draft.snapshot(), stage, used, listener::warn);
    return used;
  }

  private Snapshot reusable(Draft draft) {
    return force ? draft.snapshot().withoutTables() : draft.snapshot();
  }

  DayRunner days(Draft draft) {
    return new DayRunner(
        cluster, draft, listener, settings.get(CommandKeys.WHERE).equals("executors"), force);
  }
}
