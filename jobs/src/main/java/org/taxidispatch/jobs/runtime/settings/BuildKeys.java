package org.taxidispatch.jobs.runtime.settings;

import static org.taxidispatch.core.settings.Values.anyWhole;
import static org.taxidispatch.core.settings.Values.choice;
import static org.taxidispatch.core.settings.Values.flag;
import static org.taxidispatch.core.settings.Values.number;
import static org.taxidispatch.core.settings.Values.text;
import static org.taxidispatch.core.settings.Values.whole;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.learning.bootstrap.BootstrapOptions;
import org.taxidispatch.core.learning.bootstrap.SetSettings;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.core.spi.SetKind;

/** The settings of regions, days, sets, forecasts, the fleet and travel. */
public final class BuildKeys {
  static final KeyList ALL = new KeyList(Stage.BUILD);

  public static final int LONGEST_SLOT_MINUTES = 720;

  public static final Setting<Long> SEED =
      ALL.add("seed", "1", "", anyWhole(), "Fixes every random draw.");
  public static final Setting<Integer> SLOT_MINUTES =
      ALL.add(
          "slot-minutes",
          "30",
          "minutes",
          new Values<>("a divisor of 1440 from 5 to 720", whole(5, LONGEST_SLOT_MINUTES).parser())
              .where(minutes -> 1440 % minutes == 0),
          "The length of a slot. Unless it is given, it grows to suit times that are rounded more"
              + " coarsely.");
  public static final Setting<Integer> HORIZON =
      ALL.add("horizon", "4", "slots", whole(1, 48), "The slots that a decision looks over.");
  public static final Setting<Double> EPSILON = ALL.add(SetSettings.EPSILON);
  public static final Setting<Optional<String>> REGION_SCHEME =
      ALL.add(
          "regions.scheme",
          "auto",
          "",
          choice(List.of("grid", "quadtree", "zones")).or("auto"),
          "How the city is cut into regions. `auto` is `zones` where `regions.zones-file` is given,"
              + " and otherwise `grid`.");
  public static final Setting<Double> BEARING =
      ALL.add(
          "regions.bearing-degrees",
          "29",
          "degrees",
          number(-90, 90),
          "The avenues' direction, clockwise from north. Grids and distances follow it.");
  public static final Setting<Double> GRID_LON =
      ALL.add(
          "regions.grid.corner-lon",
          "-74.0405",
          "degrees",
          number(-180, 180),
          "The grid's bottom left corner.");
  public static final Setting<Double> GRID_LAT =
      ALL.add(
          "regions.grid.corner-lat",
          "40.709",
          "degrees",
          number(-85, 85),
          "The grid's bottom left corner.");
  public static final Setting<Double> GRID_WIDTH =
      ALL.add(
          "regions.grid.width-km",
          "4",
          "km",
          number(0.1, 500),
          "The grid's size across the avenues.");
  public static final Setting<Double> GRID_LENGTH =
      ALL.add(
          "regions.grid.length-km",
          "14.3",
          "km",
          number(0.1, 500),
          "The grid's size along the avenues.");
  public static final Setting<Integer> GRID_COLUMNS =
      ALL.add("regions.grid.columns", "4", "cells", whole(1, 127), "Cells across.");
  public static final Setting<Integer> GRID_ROWS =
      ALL.add("regions.grid.rows", "13", "cells", whole(1, 127), "Cells along.");
  public static final Setting<Integer> TREE_REGIONS =
      ALL.add(
          "regions.quadtree.regions",
          "52",
          "regions",
          whole(1, 1000),
          "The most leaves of each slot's tree, which covers the grid's rectangle.");
  public static final Setting<Optional<Double>> TREE_SHARE =
      ALL.add(
          "regions.quadtree.max-share",
          "off",
          "share",
          number(0.001, 1).or("off"),
          "A threshold instead: cut every leaf that holds more than this share of its slot's"
              + " pickups.");
  public static final Setting<Optional<String>> ZONES_FILE =
      ALL.add(
          "regions.zones-file",
          "",
          "",
          text("a path or URI").or(""),
          "[Zone shapes](zones.md): GeoJSON, a shapefile or its folder or zip, or a CSV with"
              + " WKT.");
  public static final Setting<String> ZONE_ID =
      ALL.add(
          "regions.id-property",
          "LocationID",
          "",
          text("a property's name"),
          "The property that holds a zone's id.");
  public static final Setting<List<String>> BOROUGHS =
      ALL.add(
          "regions.boroughs",
          "[Manhattan]",
          "",
          text("a borough").list(),
          "Keep the zones whose `borough` is one of these; `[]` keeps all, as the default does"
              + " outside New York, and where over a quarter of the pickups are in other"
              + " boroughs.");
  public static final Setting<Optional<LocalDate>> TEST_FROM =
      ALL.add(
          "split.test-from",
          "auto",
          "",
          new Values<>(
                  "a date such as 2019-10-01, none",
                  text -> text.equals("none") ? LocalDate.MAX : LocalDate.parse(text))
              .or("auto"),
          "The first test day. `auto` holds out the last fifth of the days, and `none` holds out"
              + " nothing.");
  public static final Setting<Integer> WINDOW_DAYS =
      ALL.add(
          "split.train-days",
          "1461",
          "days",
          whole(7, 5000),
          "The rolling window: only this many days before the test days, or before the data's end,"
              + " are learnt from.");
  public static final Setting<Double> LEAST_DAY_SHARE =
      ALL.add(
          "days.min-share",
          "0.02",
          "share",
          number(0, 1),
          "A date with less than this share of a typical day's pickups is missing, unless demand"
              + " [fell step by step](calendar.md#missing-and-incomplete-days).");
  public static final Setting<Optional<String>> LABELS_FILE =
      ALL.add(
          "days.labels-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `date,label`. A label replaces `weekday` or `weekend` on its dates.");
  public static final Setting<Optional<Integer>> LEAST_DAYS =
      ALL.add(
          "sets.min-days",
          "auto",
          "days",
          whole(2, 100_000).or("auto"),
          "The fewest training days that a day type may have. `auto` is 4, or 2 while there are"
              + " under three weeks of trips.");
  public static final Setting<List<String>> SET_KINDS =
      ALL.add(
          "sets.kinds",
          "[box, polytope, soc, dro]",
          "",
          Values.choice(Arrays.stream(SetKind.values()).map(SetKind::label).toList()).list(),
          "The kinds of set to build beside `nominal`. `soc` and `dro` hold covariances, which are"
              + " most of a large city's store.");
  public static final Setting<Hours> SET_HOURS =
      ALL.add(
          "sets.hours",
          "0-24",
          "hours",
          Hours.VALUES,
          "When the windows start that get sets. A replay needs all hours.");
  public static final Setting<Integer> REPLICATES =
      ALL.add(
          "sets.replicates", "1000", "", whole(10, 100_000), "Bootstrap replicates per window.");
  public static final Setting<Double> SIGNIFICANCE =
      ALL.add(
          "sets.significance",
          "0.1",
          "chance",
          number(0.0001, 0.9999),
          "α_h: thresholds are the 1 − α_h quantile of the replicates.");
  public static final Setting<Optional<Integer>> RESAMPLE_SIZE =
      ALL.add(
          "sets.resample-size",
          "auto",
          "days",
          whole(2, 1_000_000).or("auto"),
          "Days drawn per replicate; `auto` is as many as there are. More than that voids the"
              + " guarantee.");
  public static final Setting<String> FORECAST_MODEL =
      ALL.add(
          "forecast.model",
          "auto",
          "",
          text("the name of a forecaster, or auto"),
          "What the sets are centred on: `mean`, `arima`, `spatial`, `stdn` from the neural module,"
              + " or [your own](extending.md). `auto` is [the best of the first"
              + " three](models.md#forecasts) on held-out training days.");
  public static final Setting<String> FLEET_METHOD =
      ALL.add(
          "fleet.method",
          "auto",
          "",
          choice(List.of("auto", "chains", "estimate")),
          "`auto` reads chains if 95% of trips have a vehicle id, and estimates otherwise.");
  public static final Setting<Optional<Integer>> FLEET_SIZE =
      ALL.add(
          "fleet.size",
          "auto",
          "vehicles",
          whole(1, Roster.MOST_VEHICLES).or("auto"),
          "Vehicles on duty; `auto` takes it from the data.");
  public static final Setting<Double> PEAK_OCCUPANCY =
      ALL.add(
          "fleet.peak-occupancy",
          "0.85",
          "share",
          number(0.05, 0.95),
          "[The automatic fleet](replay.md#the-fleet) is this much occupied on a busy day, not"
              + " counting its spare vehicles.");
  public static final Setting<Integer> OFF_DUTY =
      ALL.add(
          "fleet.off-duty-minutes",
          "60",
          "minutes",
          whole(1, 360),
          "A vehicle is off duty in a longer gap between trips.");
  public static final Setting<Optional<Double>> SPEED =
      ALL.add(
          "fleet.speed-kmh",
          "auto",
          "km/h",
          number(1, 200).or("auto"),
          "The speed where the data has no durations; `auto` guesses it from the rides' lengths.");

  public static final Setting<Optional<String>> FLEET_FILE =
      ALL.add(
          "fleet.file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of [your vehicles](replay.md#the-fleet): `id,lon,lat`, and optionally"
              + " `seats,start,end,date`. It overrides `fleet.size`.");
  public static final Setting<Optional<String>> TRAVEL_MODEL =
      ALL.add(
          "travel.model",
          "auto",
          "",
          choice(List.of("streets", "learnt", "roads")).or("auto"),
          "`auto` is `roads` with a network, and otherwise the one of `streets` and `learnt` that"
              + " misses held-out training trips by less.");
  public static final Setting<Optional<String>> ROADS_FILE =
      ALL.add(
          "roads.file",
          "",
          "",
          text("a path or URI").or(""),
          "An OpenStreetMap extract, an answer of Overpass, OSMnx's GraphML, or a CSV of [one-way"
              + " edges](travel.md#roads).");
  public static final Setting<Boolean> CALIBRATE =
      ALL.add(
          "roads.calibrate",
          "true",
          "",
          flag(),
          "Scale the network's times, hour by hour, to the trips' durations.");
  public static final Setting<Double> MAX_WALK =
      ALL.add(
          "roads.max-walk-metres",
          "500",
          "m",
          number(1, 100_000),
          "A trip with an end farther than this from any stop is counted and left out.");

  /** The settings that a later command applies by itself, without building again. */
  public static final List<Setting<?>> APPLIED_LATER =
      List.of(SEED, FLEET_SIZE, SPEED, FLEET_FILE, TRAVEL_MODEL, ROADS_FILE, CALIBRATE, MAX_WALK);

  private BuildKeys() {}

  /** The value of {@code regions.scheme}, with {@code auto} settled. */
  public static String scheme(SettingValues settings) {
    return settings
        .get(REGION_SCHEME)
        .orElse(settings.get(ZONES_FILE).isPresent() ? "zones" : "grid");
  }

  public static boolean byZone(SettingValues settings) {
    return scheme(settings).equals("zones");
  }

  /**
   * The value of {@code sets.min-days} for trips of so many dates. With a fifth held out, under
   * three weeks may leave a single weekend to learn from.
   */
  public static int leastDays(SettingValues settings, int dates) {
    return settings.get(LEAST_DAYS).orElse(dates < 21 ? 2 : 4);
  }

  /** Whether a build keeps some days for testing. */
  public static boolean holdsOutDays(SettingValues settings) {
    return !settings.get(TEST_FROM).equals(Optional.of(LocalDate.MAX));
  }

  /** How sets are estimated under some settings. */
  public static BootstrapOptions bootstrap(Settings settings) {
    return new BootstrapOptions(
        settings.get(EPSILON),
        settings.get(SIGNIFICANCE),
        settings.get(REPLICATES),
        settings.get(RESAMPLE_SIZE).orElse(0),
        settings.get(SEED));
  }
}
