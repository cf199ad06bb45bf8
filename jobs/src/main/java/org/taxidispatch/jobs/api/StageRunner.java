package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.outputs.export.Export;
import org.taxidispatch.jobs.outputs.export.NightlyCopy;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.evaluate.Evaluate;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.ingest.IngestResult;
import org.taxidispatch.jobs.stages.init.FirstLook;
import org.taxidispatch.jobs.stages.learn.FittedSettings;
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
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.RememberedSettings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;

/**
 * Runs stages on a store, and publishes all that they write or nothing. Both {@link Pipeline} and
 * the commands are built on it.
 *
 * @param own the settings that this command was given, without those that the store remembers
 * @param force whether to compute everything again, and use no earlier result
 */
public record StageRunner(
    Store store, Cluster cluster, Settings own, Listener listener, boolean force) {
  public StageRunner {
    listener = new WarningRecorder(listener);
  }

  /**
   * A stage's result, and the run that holds its tables.
   *
   * @param droppedStages those whose tables no longer matched, and are not in that run
   */
  public record Published<R>(R result, int run, List<String> droppedStages) {}

  interface TestDayWork<R> {
    R run(Draft draft, Snapshot built, Settings settings) throws IOException;
  }

  interface Survey {
    Map<String, String> by(FirstLook look) throws IOException;
  }

  interface StageWork<R> {
    R write(Draft draft) throws IOException;
  }

  public Published<IngestResult> ingest(List<String> inputs) throws IOException {
    cluster.warmUpInBackground();
    return publish(
        "ingest",
        inputs,
        draft -> {
          Settings settings = surveyAndRemember(draft, look -> look.at(inputs, false));
          return announced(new Ingest(cluster, draft, settings, listener).run(inputs));
        });
  }

  public Published<IngestResult> ingest(Dataset<Row> frame) throws IOException {
    return publish(
        "ingest",
        List.of(InputFile.DATASET.name()),
        draft -> {
          Settings settings = surveyAndRemember(draft, look -> look.at(() -> frame, false));
          return announced(new Ingest(cluster, draft, settings, listener).run(frame));
        });
  }

  public Published<LearnResult> build() throws IOException {
    return publish(
        "build",
        List.of(),
        draft -> {
          remember(draft);
          Settings inherited = FittedSettings.of(draft, afterIngest(draft), listener);
          FirstLook look = new FirstLook(cluster, inherited, listener);
          cluster.warmUpInBackground();
          return announced(
              new Learn(cluster.storage(), inherited, look::requireZonesOfIngestedCity)
                  .run(cluster, draft, reusable(draft), listener));
        });
  }

  public Published<EvaluateResult> evaluate() throws IOException {
    return onTestDays(
        "evaluate",
        (draft, built, used) ->
            new Evaluate(cluster, draft, used, days(draft), listener).run(built));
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
            draft.snapshot().find(Stage.BUILD).isEmpty()
                    && Replay.needsNoBuild(settings(draft.snapshot()))
                ? work.run(draft, draft.snapshot(), Replay.withoutBuild(afterIngest(draft)))
                : onTestDays(draft, work));
  }

  public Published<SweepResult> sweep(String key, List<String> values) throws IOException {
    return onTestDays(
        "sweep",
        (draft, built, used) ->
            new Sweep(cluster, draft, used, days(draft), listener).byReplay(built, key, values));
  }

  public Published<EvaluateSweepResult> sweepByEvaluate(String key, List<String> values)
      throws IOException {
    return onTestDays(
        "sweep",
        (draft, built, used) ->
            new Sweep(cluster, draft, used, days(draft), listener).byEvaluate(built, key, values));
  }

  /** Publishes nothing. */
  public TuneResult tune(List<String> policies) throws IOException {
    cluster.enter("tune");
    try (Draft draft = store.begin("tune", policies)) {
      return onTestDays(
          draft,
          (same, built, used) ->
              new Tune(cluster, draft, used, days(draft), listener).run(built, policies));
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
    try (Draft draft = begin("nightly", inputs)) {
      RememberedSettings before = RememberedSettings.of(draft.snapshot());
      Settings settings =
          draft.snapshot().find(Stage.INGEST).isEmpty()
              ? surveyAndRemember(draft, look -> look.at(inputs, true))
              : remember(draft);
      NightlyResult result =
          new Nightly(store, cluster, draft, settings, days(draft), listener).run(inputs);
      if (result.run().isEmpty() && !before.equals(RememberedSettings.of(draft.snapshot()))) {
        // No table has changed, but the next night must start from tonight's settings.
        return new NightlyResult(OptionalInt.of(draft.publish().run()), 0, result.skippedNames());
      }
      if (result.run().isEmpty()) {
        // A writer that died after claiming its run has not yet shown it to readers.
        store.showLatest();
      }
      return result;
    }
  }

  /** Runs the export that the settings ask for after a night, even one that found nothing new. */
  public Optional<Export.Result> exportAfterNight() throws IOException {
    Settings settings = settings();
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
    return new Export(store, cluster, settings(), listener).run(target, format, tables);
  }

  /**
   * The result is the number of files that were rewritten. There is none if the store is up to
   * date.
   */
  public Optional<Published<Integer>> upgrade() throws IOException {
    if (!Upgrade.hasWork(store.snapshot(store.current()))) {
      return Optional.empty();
    }
    return Optional.of(
        publish("upgrade", List.of(), draft -> new Upgrade(store, cluster, draft).run()));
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
        new NightlyCopy(store, cluster, settings(published.result()), listener).followRollback(),
        published.run(),
        published.droppedStages());
  }

  private <R> Published<R> onTestDays(String command, TestDayWork<R> work) throws IOException {
    return publish(command, List.of(), draft -> onTestDays(draft, work));
  }

  private <R> R onTestDays(Draft draft, TestDayWork<R> work) throws IOException {
    return onBuild(draft, new Inheritance(draft.snapshot()).forTestDays(own), List.of(), work);
  }

  /**
   * Works with the current build or, if the settings ask for another, with one that is made for
   * this command alone.
   *
   * @param applied settings of the build that the work applies by itself
   */
  <R> R onBuild(Draft draft, Settings settings, List<Setting<?>> applied, TestDayWork<R> work)
      throws IOException {
    Inheritance inheritance = new Inheritance(draft.snapshot());
    if (inheritance.learntOtherwise(settings, applied).isEmpty()) {
      return work.run(draft, draft.snapshot(), settings);
    }
    cluster.warmUpInBackground();
    try (ScratchBuild sets =
        ScratchBuild.of(cluster, draft, inheritance.asBuilt(settings), reusable(draft), listener)) {
      return work.run(draft, sets.snapshot(), settings);
    }
  }

  /** This command's settings, over those that the store remembers now. */
  public Settings settings() throws IOException {
    return settings(store.snapshot(store.current()));
  }

  private Settings settings(Snapshot snapshot) {
    return RememberedSettings.of(snapshot).under(own);
  }

  /** Adds this command's settings to those that the store remembers, and returns them all. */
  Settings remember(Draft draft) {
    RememberedSettings.of(draft.snapshot()).with(own, cluster.storage()).keepIn(draft);
    return settings(draft.snapshot());
  }

  /**
   * Remembers the settings of a command that replaces the store's trips. What was assumed of the
   * earlier trips' city gives way to what the new ones show.
   */
  Settings surveyAndRemember(Draft draft, Survey survey) throws IOException {
    RememberedSettings given =
        RememberedSettings.of(draft.snapshot()).with(own, cluster.storage()).assuming(Map.of());
    given.assuming(survey.by(new FirstLook(cluster, given.under(own), listener))).keepIn(draft);
    return settings(draft.snapshot());
  }

  <R> Published<R> publish(String command, List<String> inputs, StageWork<R> work)
      throws IOException {
    cluster.enter(command);
    try (Draft draft = begin(command, inputs)) {
      Set<String> dropped = new TreeSet<>(draft.snapshot().stages().keySet());
      R result = work.write(draft);
      new Upgrade(store, cluster, draft).run();
      Manifest manifest = draft.publish();
      dropped.removeAll(manifest.stages().keySet());
      dropped.retainAll(Arrays.stream(Stage.values()).map(Stage::label).toList());
      return new Published<>(result, manifest.run(), List.copyOf(dropped));
    }
  }

  private Draft begin(String command, List<String> inputs) throws IOException {
    Draft draft = store.begin(command, inputs);
    draft.recordWarnings(((WarningRecorder) listener)::takeNew);
    return draft;
  }

  private <R extends StageResult> R announced(R result) {
    listener.finished(result);
    return result;
  }

  private Settings afterIngest(Draft draft) {
    return new Inheritance(draft.snapshot()).afterIngest(own);
  }

  Snapshot reusable(Draft draft) {
    return force ? draft.snapshot().withoutTables() : draft.snapshot();
  }

  DayRunner days(Draft draft) {
    return new DayRunner(
        cluster,
        draft,
        listener,
        settings(draft.snapshot()).get(CommandKeys.WHERE).equals("executors"),
        force);
  }
}
