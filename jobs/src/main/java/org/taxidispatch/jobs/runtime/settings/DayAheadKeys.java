package org.taxidispatch.jobs.runtime.settings;

import static org.taxidispatch.core.settings.Values.choice;
import static org.taxidispatch.core.settings.Values.number;
import static org.taxidispatch.core.settings.Values.text;
import static org.taxidispatch.core.settings.Values.whole;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.shifts.MethodChoice;
import org.taxidispatch.core.shifts.RosterMethod;
import org.taxidispatch.core.simulation.Roster;

/** The settings of the day-ahead forecast, and of the roster. */
public final class DayAheadKeys {
  static final KeyList FORECAST = new KeyList(Stage.FORECAST);
  static final KeyList ROSTER = new KeyList(Stage.ROSTER);

  public static final Setting<String> HOLIDAYS =
      FORECAST.add(
          "days.holidays",
          "auto",
          "",
          text("a country's code such as US or US-NY, auto, or none"),
          "Whose public holidays the city keeps. `auto` is the country of `city.time-zone`. A"
              + " country alone gets [the subdivision](calendar.md#holidays) that fits the city.");
  public static final Setting<Optional<String>> EFFECTS_FILE =
      FORECAST.add(
          "days.effects-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `date`, with a `label` or columns of numbers, whose"
              + " [effects](day-ahead.md#rain-concerts-and-other-effects) are learnt.");
  public static final Setting<Optional<String>> FORECAST_FILE =
      FORECAST.add(
          "days.forecast-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV with [your own forecast](day-ahead.md#your-own-forecast) of the city's pickups,"
              + " which is mixed in by its record.");

  public static final Setting<Double> TARGET_SHARE =
      ROSTER.add(
          "roster.share",
          "0.95",
          "share",
          number(0.01, 1),
          "The service target: so many of an hour's riders are picked up within"
              + " `roster.wait-minutes`.");
  public static final Setting<List<Integer>> SHIFT_HOURS =
      ROSTER.add(
          "roster.shift-hours",
          "[8]",
          "hours",
          whole(1, 24).list(),
          "The lengths that a shift may have.");
  public static final Setting<Optional<List<Integer>>> START_HOURS =
      ROSTER.add(
          "roster.start-hours",
          "all",
          "",
          whole(0, 23).list().or("all"),
          "The hours of the day at which a shift may start.");
  public static final Setting<Integer> MAX_VEHICLES =
      ROSTER.add(
          "roster.max-vehicles",
          "100000",
          "vehicles",
          whole(1, Roster.MOST_VEHICLES),
          "The most on duty at once.");
  public static final Setting<String> METHOD =
      ROSTER.add(
          "roster.method",
          MethodChoice.AUTO,
          "",
          choice(
              Stream.concat(
                      Stream.of(MethodChoice.AUTO),
                      Arrays.stream(RosterMethod.values()).map(RosterMethod::label))
                  .toList()),
          "The method whose roster is printed, replayed and written by `--out`. `auto` is the one"
              + " that cost least on held-out training days.");
  public static final Setting<Optional<String>> DRIVERS_FILE =
      ROSTER.add(
          "roster.drivers-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `id`, `max_hours` and `days_off`, whose [drivers](drivers.md) get the coming"
              + " days' shifts. `roster --drivers` sets it.");
  public static final Setting<Integer> REST_HOURS =
      ROSTER.add(
          "roster.rest-hours",
          "11",
          "hours",
          whole(0, 48),
          "The least time between two shifts of one driver.");

  private DayAheadKeys() {}
}
