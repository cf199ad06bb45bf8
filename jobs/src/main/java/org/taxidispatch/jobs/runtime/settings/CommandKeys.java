package org.taxidispatch.jobs.runtime.settings;

import static org.taxidispatch.core.settings.Values.choice;
import static org.taxidispatch.core.settings.Values.flag;
import static org.taxidispatch.core.settings.Values.number;
import static org.taxidispatch.core.settings.Values.whole;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.tuning.SettingSearch;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;

/** The settings of the commands that have only a few. */
public final class CommandKeys {
  static final KeyList SWEEP = new KeyList(Stage.SWEEP);
  static final KeyList PLACE = new KeyList(Stage.PLACE);
  static final KeyList NIGHTLY = new KeyList(Stage.NIGHTLY);
  static final KeyList OTHERS = new KeyList();

  public static final Setting<Boolean> TRUE_DEMAND =
      SWEEP.add(
          "sweep.true-demand",
          "true",
          "",
          flag(),
          "Also run each policy told the demand to come, as a reference.");

  public static final Setting<Integer> CELL_METRES =
      PLACE.add(
          "place.cell-metres",
          "100",
          "m",
          whole(10, 10_000),
          "The side of a cell. Cells cover the grid's rectangle.");
  public static final Setting<Integer> SNAPSHOT_MINUTES =
      PLACE.add(
          "place.snapshot-minutes",
          "3",
          "minutes",
          new Values<>("a divisor of 1440 up to 720", whole(1, 720).parser())
              .where(minutes -> 1440 % minutes == 0),
          "The length of a snapshot.");
  public static final Setting<Integer> REACH =
      PLACE.add(
          "place.reach-cells", "5", "cells", whole(0, 50), "How far a vehicle may go each way.");
  public static final Setting<Integer> HISTORY_MINUTES =
      PLACE.add(
          "place.history-minutes",
          "60",
          "minutes",
          whole(1, 1440),
          "The memory of `pp-lh` and `marginal`.");

  public static final Setting<Integer> MAX_MISSING =
      NIGHTLY.add(
          "nightly.max-missing-days",
          "0",
          "days",
          whole(0, 100_000),
          "A night that brings more missing days fails.");
  public static final Setting<Double> MAX_REJECTED =
      NIGHTLY.add(
          "nightly.max-rejected-share",
          "0.1",
          "share",
          number(0, 1),
          "A night fails if a new file has more rejected rows, duplicates aside.");
  public static final Setting<Double> MAX_DRIFT =
      NIGHTLY.add(
          "nightly.max-drift",
          "0.25",
          "share",
          number(0, 1000),
          "A larger change in volume or thresholds, or fall in coverage, warns.");
  public static final Setting<Boolean> STOP_ON_DRIFT =
      NIGHTLY.add("nightly.stop-on-drift", "false", "", flag(), "Fail instead of warning.");

  public static final Setting<Integer> LATE_DAYS =
      NIGHTLY.add(
          "nightly.late-days",
          "3",
          "days",
          whole(0, 100_000),
          "Of a `table:` input, so many dates before the last one that was read are read again, for"
              + " late rows.");
  public static final Setting<Optional<String>> DATE_COLUMN =
      NIGHTLY.add(
          "nightly.date-column",
          "",
          "",
          Values.text("a column's name").or(""),
          "The column of dates that a `table:` input is partitioned by, so that a night [skips its"
              + " earlier dates](catalogs.md#a-table-as-input).");

  public static final Setting<Integer> GRADE_DAYS =
      NIGHTLY.add(
          "nightly.grade-days",
          "31",
          "days",
          whole(0, 5000),
          "The most days that one night evaluates into `nightly_metrics`, the newest first; 0 turns"
              + " that off.");
  public static final Setting<Boolean> DAY_AHEAD =
      NIGHTLY.add(
          "nightly.day-ahead",
          "false",
          "",
          flag(),
          "Also publish [the next days' bands and roster](day-ahead.md#every-night), and grade the"
              + " last ones.");
  public static final Setting<Optional<String>> EXPORT_TO =
      NIGHTLY.add(
          "nightly.export-to",
          "",
          "",
          Values.text("a folder, or table:DATABASE").or(""),
          "Where every table is [exported](catalogs.md#exporting) after each night.");
  public static final Setting<String> EXPORT_FORMAT =
      NIGHTLY.add(
          "nightly.export-format",
          "parquet",
          "",
          choice(List.of("parquet", "csv")),
          "The format of that export, if it goes to a folder.");
  public static final Setting<String> EXPORT_PROVIDER =
      OTHERS.add(
          "export.provider",
          "parquet",
          "",
          Values.text("a Spark data source, such as parquet, delta or iceberg")
              .where(name -> name.matches("[A-Za-z][\\w.]*")),
          "What the tables that an export creates in a catalog are stored with.");
  public static final Setting<String> CITY_NAME =
      OTHERS.add("city.name", "", "", Values.text("any text"), "What the report calls the city.");
  public static final Setting<Integer> SILENT_SECONDS =
      OTHERS.add(
          "serve.silent-seconds",
          "120",
          "s",
          Values.whole(1, 1_000_000),
          "[The service](service.md) does not count on a vehicle that has been silent for longer.");
  public static final Setting<Integer> EVENT_RATE =
      OTHERS.add(
          "serve.events-per-second",
          "50000",
          "events",
          Values.whole(1, 100_000_000),
          "Beyond this rate, it refuses events with 429.");
  public static final Setting<Optional<String>> TILES =
      OTHERS.add(
          "serve.tiles",
          "",
          "",
          Values.text("an address such as https://tiles.example/{z}/{x}/{y}.png")
              // The host goes into a header, so it may hold nothing but a name and a port.
              .where(url -> url.matches("https?://[\\w.-]+(:\\d+)?/([^\\s{}]|\\{([xyz]|-y)})+"))
              .where(url -> url.contains("{z}") && url.contains("{x}") && url.contains("y}"))
              .or(""),
          "A tile server for the map of [the control room](control-room.md#the-map).");
  public static final Setting<Integer> BLOCK_MINUTES =
      OTHERS.add(
          "trial.block-minutes",
          "120",
          "minutes",
          new Values<>("a divisor of 720 from 20 up", whole(20, 720).parser())
              .where(minutes -> 720 % minutes == 0),
          "How long each arm of [a trial](trials.md) runs at a time. The first quarter is left"
              + " out.");
  public static final Setting<Integer> STALE_DAYS =
      OTHERS.add(
          "plan.stale-days",
          "7",
          "days",
          whole(0, 100_000),
          "`plan` warns if the sets' last day is older.");
  public static final Setting<Optional<Double>> MAX_ORDER =
      OTHERS.add(
          "plan.max-order-km",
          "off",
          "km",
          number(0.001, 1000).or("off"),
          "`plan` cuts a longer move short, on the way to where it was going.");
  public static final Setting<Optional<Double>> TUNE_BUDGET =
      OTHERS.add(
          "tune.max-empty-km",
          "auto",
          "km per trip",
          number(0.001, 1000).or("auto"),
          "The budget of every policy that is tuned; `auto` is what `"
              + Policies.RECOMMENDED
              + "` drives.");
  public static final Setting<Integer> TUNE_DAYS =
      OTHERS.add(
          "tune.days",
          "7",
          "days",
          whole(1, 1000),
          "How many of the last training days each trial replays.");
  public static final Setting<Integer> TUNE_ROUNDS =
      OTHERS.add(
          "tune.rounds",
          "5",
          "rounds",
          whole(1, 50),
          "Each tries " + SettingSearch.TRIALS_PER_ROUND + " sets of values for every policy.");
  public static final Setting<String> WHERE =
      OTHERS.add(
          "solver.where",
          "driver",
          "",
          choice(List.of("driver", "executors")),
          "Where test days are solved.");

  public static final Setting<URI> FETCH_URL =
      OTHERS.add(
          "fetch.url",
          "https://d37ci6vzurychx.cloudfront.net",
          "",
          new Values<>("an http or https address", URI::create)
              .where(uri -> List.of("http", "https").contains(String.valueOf(uri.getScheme()))),
          "The TLC's download host, or a mirror with its `trip-data` and `misc` folders.");
  public static final Setting<Integer> FETCH_ATTEMPTS =
      OTHERS.add(
          "fetch.attempts", "6", "", whole(1, 12), "Tries per file, with pauses that double.");

  private CommandKeys() {}
}
