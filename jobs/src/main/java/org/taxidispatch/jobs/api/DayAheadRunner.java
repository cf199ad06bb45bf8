package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.text.Faults;
import org.taxidispatch.jobs.stages.dayahead.DayAheadNight;
import org.taxidispatch.jobs.stages.dayahead.Forecast;
import org.taxidispatch.jobs.stages.dayahead.ForecastResult;
import org.taxidispatch.jobs.stages.dayahead.RosterResult;
import org.taxidispatch.jobs.stages.dayahead.Rostering;
import org.taxidispatch.jobs.stages.nightly.NightlyResult;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.learnt.DayAheadRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.tables.DayAheadGradeRow;
import org.taxidispatch.jobs.store.tables.DayAheadRow;

/**
 * Runs {@code forecast}, {@code roster} and their part of a night, on the store of a {@link
 * StageRunner}.
 */
public record DayAheadRunner(StageRunner stages) {
  /** The day ahead has sets of its own, so another ε needs no other build. */
  private static final List<Setting<?>> APPLIED = List.of(BuildKeys.EPSILON);

  /** One day of the forecast, with the regions that its ids stand for. */
  public record ForecastDay(City city, List<DayAheadRow> rows) {}

  public StageRunner.Published<ForecastResult> forecast() throws IOException {
    return stages.publish("forecast", List.of(), draft -> forecastIn(draft, stages.own()));
  }

  /**
   * Reads the store's forecast, after publishing it if it is absent or was made under other
   * settings.
   */
  public ForecastDay forecastOf(LocalDate date, Consumer<Integer> published) throws IOException {
    Snapshot present = current();
    Settings given =
        stages.own().over(present.find(Stage.FORECAST).map(StageRecord::settings).orElse(Map.of()));
    if (stages.force()
        || !Forecast.isCurrent(present, new Inheritance(present).afterBuild(given))) {
      published.accept(
          stages.publish("forecast", List.of(), draft -> forecastIn(draft, given)).run());
    }
    return new ForecastDay(RegionRows.read(current()), DayAheadRows.readDay(current(), date));
  }

  public StageRunner.Published<RosterResult> roster() throws IOException {
    return stages.publish("roster", List.of(), draft -> rosterIn(draft, stages.own()));
  }

  /** The place of a file to write the roster to. It is checked before the long work. */
  public Path fleetFile(String out) throws IOException {
    return new AtomicFiles(stages.cluster().storage()).target("--out", out);
  }

  public void write(RosterResult result, Path fleetFile) throws IOException {
    new AtomicFiles(stages.cluster().storage()).replace(fleetFile, result.fleetFile());
  }

  /**
   * Publishes the day ahead as a run of its own, if the settings ask for it. The night's sets are
   * published by then, so nothing here can hold them back, and a failure only warns.
   *
   * @return empty if it published nothing
   */
  public Optional<StageRunner.Published<List<DayAheadGradeRow>>> afterNight(NightlyResult night)
      throws IOException {
    if (!stages.settings().get(CommandKeys.DAY_AHEAD)) {
      return Optional.empty();
    }
    try {
      Settings settings =
          new Inheritance(current())
              .afterBuild(stages.own().with(BuildKeys.TEST_FROM.key(), "none"));
      if (!stages.force() && DayAheadNight.isCurrent(current(), settings)) {
        return Optional.empty();
      }
      return Optional.of(
          stages.publish(
              Store.NIGHT_SEQUEL,
              night.run().stream().mapToObj(Integer::toString).toList(),
              draft ->
                  new DayAheadNight(
                          stages.store(),
                          stages.cluster(),
                          draft,
                          settings,
                          stages.days(draft),
                          stages.listener())
                      .run(fault -> warn("The roster was", fault))));
    } catch (Exception | LinkageError fault) {
      warn("The next days' bands and roster were", fault);
      return Optional.empty();
    }
  }

  /**
   * The demo's own settings may leave no roster possible, which must not cost it its other tables.
   */
  void inDemo(Draft draft, Settings settings) throws IOException {
    try {
      stages.listener().finished(rosterIn(draft, settings));
    } catch (InputException fault) {
      stages.listener().warn("The demo has no forecast and no roster: " + fault.getMessage());
    }
  }

  private ForecastResult forecastIn(Draft draft, Settings given) throws IOException {
    return stages.onBuild(
        draft,
        new Inheritance(draft.snapshot()).afterBuild(given),
        APPLIED,
        (own, built, used) ->
            new Forecast(stages.cluster(), own, used, stages.listener()).run(built));
  }

  private RosterResult rosterIn(Draft draft, Settings given) throws IOException {
    return stages.onBuild(
        draft,
        new Inheritance(draft.snapshot()).afterBuild(given),
        APPLIED,
        (own, built, used) ->
            new Rostering(stages.cluster(), own, used, stages.days(own), stages.listener())
                .run(built));
  }

  private void warn(String subject, Throwable fault) {
    stages
        .listener()
        .warn(subject + " not published, and the night goes on: " + Faults.cause(fault));
  }

  private Snapshot current() throws IOException {
    return stages.store().snapshot(stages.store().current());
  }
}
