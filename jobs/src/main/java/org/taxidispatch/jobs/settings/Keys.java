package org.taxidispatch.jobs.settings;

import static org.taxidispatch.jobs.settings.Values.anyWhole;
import static org.taxidispatch.jobs.settings.Values.choice;
import static org.taxidispatch.jobs.settings.Values.date;
import static org.taxidispatch.jobs.settings.Values.flag;
import static org.taxidispatch.jobs.settings.Values.hours;
import static org.taxidispatch.jobs.settings.Values.number;
import static org.taxidispatch.jobs.settings.Values.text;
import static org.taxidispatch.jobs.settings.Values.whole;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.solver.Engines;

/** Every setting. docs/settings.md is generated from this list. */
public final class Keys {
  private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();

  public static final Setting<ZoneId> TIME_ZONE =
      ingest(
          "city.time-zone",
          "America/New_York",
          "",
          new Values<>("a time zone such as Europe/Paris", ZoneId::of),
          "The city's wall clock.");
  public static final Setting<Double> CITY_LON =
      ingest("city.lon", "-73.98", "degrees", number(-180, 180), "The middle of the city.");
  public static final Setting<Double> CITY_LAT =
      ingest("city.lat", "40.75", "degrees", number(-85, 85), "The middle of the city.");
  public static final Setting<Double> CITY_RADIUS =
      ingest(
          "city.radius-km",
          "200",
          "km",
          number(1, 40_000),
          "Positions farther than this north, south, east or west of the middle are faults.");
  public static final Map<Field, Setting<Optional<String>>> COLUMNS = columns();
  public static final Setting<String> CLOCK =
      ingest(
          "ingest.clock",
          "auto",
          "",
          choice(List.of("auto", "wall-clock", "utc")),
          "`auto` converts epochs and times with a zone, and takes the rest as the wall clock."
              + " `wall-clock` converts nothing. `utc` also converts times without a zone.");
  public static final Setting<String> DATE_ORDER =
      ingest(
          "ingest.date-order",
          "auto",
          "",
          choice(List.of("auto", "day-first", "month-first")),
          "How to read 01/02/2019. `auto` looks for a day above 12 in the file.");
  public static final Setting<String> DECIMAL_MARK =
      ingest(
          "ingest.decimal-mark",
          "auto",
          "",
          choice(List.of("auto", "point", "comma")),
          "Settles counts such as 1.000. Coordinates may use either mark.");
  public static final Setting<LocalDate> EARLIEST =
      ingest(
          "ingest.earliest-date",
          "2005-01-01",
          "",
          date().where(date -> date.getYear() >= 1970),
          "Earlier pickups are rejected, as are those in the future.");
  public static final Setting<Boolean> CHECK_MONTH =
      ingest(
          "ingest.check-month",
          "true",
          "",
          flag(),
          "In a file named like `*_tripdata_2019-01*`, reject pickups more than a day outside that"
              + " month.");
  public static final Setting<Integer> MAX_TRIP =
      ingest(
          "ingest.max-trip-minutes",
          "360",
          "minutes",
          whole(1, 1000),
          "A longer trip keeps its pickup and loses its drop-off.");
  public static final Setting<List<Integer>> UNKNOWN_ZONES =
      ingest(
          "ingest.unknown-zones",
          "[264, 265]",
          "",
          whole(0, Integer.MAX_VALUE).list(),
          "Zone ids that stand for no place.");
  public static final Setting<Double> MAX_BAD_SHARE =
      ingest(
          "ingest.max-bad-share",
          "0.2",
          "share",
          number(0, 1),
          "A file with more faulty rows is refused. Rows that record no place, and duplicates, are"
              + " not faulty.");
  public static final Setting<Boolean> SKIP_BAD_FILES =
      ingest(
          "ingest.skip-bad-files",
          "false",
          "",
          flag(),
          "Skip a refused file and record it, instead of stopping.");
  public static final Setting<Boolean> DROP_DUPLICATES =
      ingest(
          "ingest.drop-duplicate-rows",
          "false",
          "",
          flag(),
          "Keep one of the rows that agree in every column of `trips`.");

  public static final Setting<Integer> TRACE_GAP =
      ingest(
          "ingest.trace-gap-minutes",
          "10",
          "minutes",
          whole(1, 600),
          "In a GPS trace, nothing is assumed across a longer silence.");
  public static final Setting<Double> TRACE_SPEED =
      ingest(
          "ingest.trace-max-kmh",
          "160",
          "km/h",
          number(10, 2000),
          "In a GPS trace, a fix that needs a higher speed is a jump.");

  public static final Setting<Long> SEED =
      build("seed", "1", "", anyWhole(), "Fixes every random draw.");
  public static final Setting<Integer> SLOT_MINUTES =
      build(
          "slot-minutes",
          "30",
          "minutes",
          new Values<>("a divisor of 1440 from 5 to 720", whole(5, 720).parser())
              .where(minutes -> 1440 % minutes == 0),
          "The length of a slot.");
  public static final Setting<Integer> HORIZON =
      build("horizon", "4", "slots", whole(1, 48), "The slots that a decision looks over.");
  public static final Setting<Double> EPSILON =
      build(
          "epsilon",
          "0.25",
          "chance",
          number(0.0001, 0.9999),
          "How often a set may break its promise.");
  public static final Setting<String> SCHEME =
      build(
          "regions.scheme",
          "grid",
          "",
          choice(List.of("grid", "quadtree", "zones")),
          "How the city is cut into regions.");
  public static final Setting<Double> BEARING =
      build(
          "regions.bearing-degrees",
          "29",
          "degrees",
          number(-90, 90),
          "The avenues' direction, clockwise from north. Grids and distances follow it.");
  public static final Setting<Double> GRID_LON =
      build(
          "regions.grid.corner-lon",
          "-74.0405",
          "degrees",
          number(-180, 180),
          "The grid's bottom left corner.");
  public static final Setting<Double> GRID_LAT =
      build(
          "regions.grid.corner-lat",
          "40.709",
          "degrees",
          number(-85, 85),
          "The grid's bottom left corner.");
  public static final Setting<Double> GRID_WIDTH =
      build(
          "regions.grid.width-km",
          "4",
          "km",
          number(0.1, 500),
          "The grid's size across the avenues.");
  public static final Setting<Double> GRID_LENGTH =
      build(
          "regions.grid.length-km",
          "14.3",
          "km",
          number(0.1, 500),
          "The grid's size along the avenues.");
  public static final Setting<Integer> GRID_COLUMNS =
      build("regions.grid.columns", "4", "cells", whole(1, 127), "Cells across.");
  public static final Setting<Integer> GRID_ROWS =
      build("regions.grid.rows", "13", "cells", whole(1, 127), "Cells along.");
  public static final Setting<Integer> TREE_REGIONS =
      build(
          "regions.quadtree.regions",
          "52",
          "regions",
          whole(1, 1000),
          "The most leaves of each slot's tree, which covers the grid's rectangle.");
  public static final Setting<Optional<Double>> TREE_SHARE =
      build(
          "regions.quadtree.max-share",
          "off",
          "share",
          number(0.001, 1).or("off"),
          "A threshold instead: cut every leaf that holds more than this share of its slot's"
              + " pickups.");
  public static final Setting<Optional<String>> ZONES_FILE =
      build(
          "regions.zones-file",
          "",
          "",
          text("a path or URI").or(""),
          "Zone shapes: GeoJSON, a shapefile, or a shapefile's folder or zip.");
  public static final Setting<String> ZONE_ID =
      build(
          "regions.id-property",
          "LocationID",
          "",
          text("a property's name"),
          "The property that holds a zone's id.");
  public static final Setting<List<String>> BOROUGHS =
      build(
          "regions.boroughs",
          "[Manhattan]",
          "",
          text("a borough").list(),
          "Keep the zones whose `borough` is one of these; `[]` keeps all.");
  public static final Setting<Optional<LocalDate>> TEST_FROM =
      build(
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
      build(
          "split.train-days",
          "1461",
          "days",
          whole(7, 5000),
          "The rolling window: only this many days before the test days, or before the data's end,"
              + " are learnt from.");
  public static final Setting<Double> LEAST_DAY_SHARE =
      build(
          "days.min-share",
          "0.02",
          "share",
          number(0, 1),
          "A date with less than this share of a typical day's pickups is missing.");
  public static final Setting<Optional<String>> LABELS_FILE =
      build(
          "days.labels-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `date,label`. A label replaces `weekday` or `weekend` on its dates.");
  public static final Setting<Integer> LEAST_DAYS =
      build(
          "sets.min-days",
          "4",
          "days",
          whole(2, 100_000),
          "The fewest training days that a day type may have.");
  public static final Setting<Integer> REPLICATES =
      build("sets.replicates", "1000", "", whole(10, 100_000), "Bootstrap replicates per window.");
  public static final Setting<Double> SIGNIFICANCE =
      build(
          "sets.significance",
          "0.1",
          "chance",
          number(0.0001, 0.9999),
          "α_h: thresholds are the 1 − α_h quantile of the replicates.");
  public static final Setting<Optional<Integer>> RESAMPLE_SIZE =
      build(
          "sets.resample-size",
          "auto",
          "days",
          whole(2, 1_000_000).or("auto"),
          "Days drawn per replicate; `auto` is as many as there are. More than that voids the"
              + " guarantee.");
  public static final Setting<String> FORECAST_MODEL =
      build(
          "forecast.model",
          "mean",
          "",
          choice(Forecasters.names()),
          "What the sets are centred on. `stdn` needs the neural module.");
  public static final Setting<String> FLEET_METHOD =
      build(
          "fleet.method",
          "auto",
          "",
          choice(List.of("auto", "chains", "estimate")),
          "`auto` reads chains if 95% of trips have a vehicle id, and estimates otherwise.");
  public static final Setting<Optional<Integer>> FLEET_SIZE =
      build(
          "fleet.size",
          "auto",
          "vehicles",
          whole(1, 1_000_000).or("auto"),
          "Vehicles on duty; `auto` takes it from the data. Later stages may change it.");
  public static final Setting<Double> PEAK_OCCUPANCY =
      build(
          "fleet.peak-occupancy",
          "0.7",
          "share",
          number(0.05, 0.95),
          "An estimated fleet is this much occupied at a typical day's peak.");
  public static final Setting<Integer> OFF_DUTY =
      build(
          "fleet.off-duty-minutes",
          "60",
          "minutes",
          whole(1, 360),
          "A vehicle is off duty in a longer gap between trips.");
  public static final Setting<Double> SPEED =
      build(
          "fleet.speed-kmh",
          "13",
          "km/h",
          number(1, 200),
          "The speed where the data has no durations.");

  public static final Setting<List<String>> POLICIES =
      evaluate(
          "policies",
          "[none, nominal, box, soc, dro]",
          "",
          choice(Policies.names()).list().where(names -> !names.isEmpty()),
          "The policies to compare. Unless it is given, `replay` and `sweep` run `none`, `nominal`"
              + " and `shortfall`.");
  public static final Setting<int[]> HOURS =
      evaluate("evaluate.hours", "17-20", "hours", hours(), "When `evaluate` makes decisions.");
  public static final Setting<Double> ALPHA =
      evaluate(
          "alpha",
          "0.1",
          "",
          number(0.001, 4),
          "How fast a request's weight falls as supply grows.");
  public static final Setting<Double> BETA =
      evaluate(
          "beta",
          "40",
          "km per request",
          number(0, 1_000_000),
          "The weight of imbalance against km.");
  public static final Setting<Double> MAX_MOVE =
      evaluate("max-move-km", "4", "km", number(0, 1000), "The longest move.");
  public static final Setting<String> ENGINE =
      evaluate(
          "solver.engine",
          "fast",
          "",
          choice(Engines.NAMES),
          "The engine for the balancing model.");
  public static final Setting<Double> GAP =
      evaluate(
          "solver.gap",
          "0.000001",
          "share",
          number(1e-8, 0.1),
          "How far a plan's cost may be above its lower bound.");

  public static final Setting<List<Integer>> SEATS =
      evaluate(
          "fleet.seats",
          "[4]",
          "seats",
          whole(1, 20).listWithRepeats().where(seats -> !seats.isEmpty()),
          "A pattern repeated over the fleet: `[4, 4, 6]` makes every third vehicle a van. With"
              + " several sizes, supply is counted in seats.");
  public static final Setting<Optional<String>> MATRIX_FILE =
      evaluate(
          "travel.matrix-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `from_region,to_region,km,minutes`, in place of the street grid.");
  public static final Setting<Optional<Double>> PROMISE =
      evaluate(
          "calibrated.promise",
          "auto",
          "chance",
          number(0.01, 0.99).or("auto"),
          "How often the promised cost should hold; `auto` is 1 − `epsilon`.");
  public static final Setting<Double> PRICE =
      evaluate(
          "shortfall.price-km",
          "16",
          "km per vehicle",
          number(0.001, 100_000),
          "What avoiding a shortfall of one vehicle is worth. More buys shorter waits with empty"
              + " km.");
  public static final Setting<Integer> SHORTFALL_MINUTES =
      evaluate(
          "shortfall.decide-minutes",
          "5",
          "minutes",
          whole(1, 720),
          "The time between its decisions in a replay.");
  public static final Setting<Double> LOOK_AHEAD =
      evaluate(
          "shortfall.look-ahead-minutes",
          "10",
          "minutes",
          number(1, 720),
          "The time over which it counts pickups and drop-offs.");
  public static final Setting<Integer> SHORTFALL_STEPS =
      evaluate(
          "shortfall.steps",
          "2",
          "steps",
          whole(1, 6),
          "Further steps look 3, 5, 7 times as far ahead.");
  public static final Setting<Double> STOCK_SHARE =
      evaluate(
          "shortfall.stock-share",
          "0.1",
          "share",
          number(0, 2),
          "The share of spare vehicles that regions ask for as stock.");
  public static final Setting<Double> STOCK_SPREAD =
      evaluate(
          "shortfall.stock-spread",
          "1.5",
          "share",
          number(0, 10),
          "The part of a stock that counts as deviation.");
  public static final Setting<Double> GAP_WEIGHT =
      evaluate(
          "shortfall.gap-weight",
          "8",
          "km per km",
          number(0, 100),
          "How far it drives to end a move away from other idle vehicles.");
  public static final Setting<Integer> RHC_MINUTES =
      evaluate(
          "rhc.decide-minutes",
          "10",
          "minutes",
          whole(1, 720),
          "t2: the time between decisions, and the length of a step. t1 is `slot-minutes`.");
  public static final Setting<Integer> RHC_STEPS =
      evaluate("rhc.steps", "4", "steps", whole(1, 24), "The steps that it looks over.");
  public static final Setting<Double> RHC_KM_WEIGHT =
      evaluate(
          "rhc.km-weight",
          "2",
          "taxis per km",
          number(0, 1000),
          "The paper's β times the number of vacant taxis.");
  public static final Setting<Double> RHC_MAX_IDLE =
      evaluate("rhc.max-idle-km", "2", "km", number(0, 1000), "The longest order.");
  public static final Setting<Optional<String>> STATIONS_FILE =
      evaluate(
          "rhc.stations-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `lon,lat`. A region without a station has its centre.");
  public static final Setting<Optional<String>> EVENTS_FILE =
      evaluate(
          "rhc.events-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `start,end,lon,lat,extra_pickups`, which raise the top of `rhc-robust`'s"
              + " interval.");
  public static final Setting<Integer> UPPER_SLOTS =
      evaluate(
          "hierarchy.slots",
          "2",
          "slots",
          whole(1, 48),
          "The slots that the upper level looks over, at most `horizon`.");
  public static final Setting<Double> BAND =
      evaluate(
          "hierarchy.band",
          "1.5",
          "times",
          number(1, 1000),
          "How far a region's ratio of requests to seats may be from the city's.");
  public static final Setting<Double> SLACK_PRICE =
      evaluate(
          "hierarchy.slack-price-km",
          "0.4",
          "km per seat",
          number(0, 100_000),
          "The price of a seat outside that band.");
  public static final Setting<Double> TRANSITION_WIDTH =
      evaluate(
          "hierarchy.transition-width",
          "0.05",
          "share",
          number(0, 1),
          "How far each transition may be from its estimate.");

  public static final Setting<Optional<Integer>> REPLAY_DAYS =
      replay(
          "replay.days",
          "all",
          "days",
          whole(1, 100_000).or("all"),
          "Replay only this many test days, evenly spaced.");
  public static final Setting<Double> PATIENCE =
      replay(
          "replay.patience-minutes",
          "6",
          "minutes",
          number(0.1, 600),
          "A rider who cannot be picked up within this gives up.");
  public static final Setting<Integer> MATCH_SECONDS =
      replay(
          "replay.match-seconds", "60", "s", whole(1, 600), "The time between rounds of matching.");
  public static final Setting<Optional<Integer>> DECIDE_MINUTES =
      replay(
          "replay.decide-minutes",
          "auto",
          "minutes",
          whole(1, 1440).or("auto"),
          "The time between decisions of a policy without its own; `auto` is a slot.");
  public static final Setting<Boolean> LEARN_SPEEDS =
      replay(
          "replay.learn-speeds",
          "true",
          "",
          flag(),
          "Take each slot's speed from the last 28 training days, where trips have positions and"
              + " durations.");
  public static final Setting<Boolean> SHARING =
      replay(
          "sharing.enabled",
          "true",
          "",
          flag(),
          "Whether riders share vehicles under `hierarchical`.");
  public static final Setting<Integer> ROUND_MINUTES =
      replay(
          "sharing.round-minutes",
          "2",
          "minutes",
          whole(1, 60),
          "The time between rounds of ride-sharing.");
  public static final Setting<Double> REWARD =
      replay(
          "sharing.reward-km",
          "5",
          "km",
          number(0.01, 1000),
          "λ: what serving a request is worth.");
  public static final Setting<Double> SIMILAR =
      replay(
          "sharing.similar-km",
          "1.5",
          "km",
          number(0, 1000),
          "The farthest apart that two destinations on board may be.");
  public static final Setting<Integer> MOST_STOPS =
      replay("sharing.max-stops", "4", "stops", whole(1, 7), "In one vehicle's round.");
  public static final Setting<Double> SHARING_GAP =
      replay("sharing.gap", "0.05", "share", number(0, 1), "A round ends at this gap.");
  public static final Setting<Double> SHARING_LIMIT =
      replay(
          "sharing.time-limit-seconds",
          "10",
          "s",
          number(0.001, 3600),
          "Or after this long, with a valid schedule. A round that reaches it may not repeat"
              + " exactly.");
  public static final Setting<Boolean> TRUE_DEMAND =
      add(
          Stage.SWEEP,
          "sweep.true-demand",
          "true",
          "",
          flag(),
          "Also run each policy told the demand to come, as a reference.");

  public static final Setting<Integer> CELL_METRES =
      add(
          Stage.PLACE,
          "place.cell-metres",
          "100",
          "m",
          whole(10, 10_000),
          "The side of a cell. Cells cover the grid's rectangle.");
  public static final Setting<Integer> SNAPSHOT_MINUTES =
      add(
          Stage.PLACE,
          "place.snapshot-minutes",
          "3",
          "minutes",
          new Values<>("a divisor of 1440 up to 720", whole(1, 720).parser())
              .where(minutes -> 1440 % minutes == 0),
          "The length of a snapshot.");
  public static final Setting<Integer> REACH =
      add(
          Stage.PLACE,
          "place.reach-cells",
          "5",
          "cells",
          whole(0, 50),
          "How far a vehicle may go each way.");
  public static final Setting<Integer> HISTORY_MINUTES =
      add(
          Stage.PLACE,
          "place.history-minutes",
          "60",
          "minutes",
          whole(1, 1440),
          "The memory of `pp-lh` and `marginal`.");

  public static final Setting<Integer> MAX_MISSING =
      add(
          Stage.NIGHTLY,
          "nightly.max-missing-days",
          "0",
          "days",
          whole(0, 100_000),
          "A night that brings more missing days fails.");
  public static final Setting<Double> MAX_REJECTED =
      add(
          Stage.NIGHTLY,
          "nightly.max-rejected-share",
          "0.1",
          "share",
          number(0, 1),
          "A night fails if a new file has more rejected rows, duplicates aside.");
  public static final Setting<Double> MAX_DRIFT =
      add(
          Stage.NIGHTLY,
          "nightly.max-drift",
          "0.25",
          "share",
          number(0, 1000),
          "A larger change in volume or thresholds, or fall in coverage, warns.");
  public static final Setting<Boolean> STOP_ON_DRIFT =
      add(Stage.NIGHTLY, "nightly.stop-on-drift", "false", "", flag(), "Fail instead of warning.");

  public static final Setting<Integer> STALE_DAYS =
      add(
          Stage.NONE,
          "plan.stale-days",
          "7",
          "days",
          whole(0, 100_000),
          "`plan` warns if the sets' last day is older.");
  public static final Setting<String> WHERE =
      add(
          Stage.NONE,
          "solver.where",
          "driver",
          "",
          choice(List.of("driver", "executors")),
          "Where test days are solved.");

  public static final Setting<URI> FETCH_URL =
      add(
          Stage.NONE,
          "fetch.url",
          "https://d37ci6vzurychx.cloudfront.net",
          "",
          new Values<>("an http or https address", URI::create)
              .where(uri -> List.of("http", "https").contains(String.valueOf(uri.getScheme()))),
          "The TLC's download host, or a mirror with its `trip-data` and `misc` folders.");
  public static final Setting<Integer> FETCH_ATTEMPTS =
      add(
          Stage.NONE,
          "fetch.attempts",
          "6",
          "",
          whole(1, 12),
          "Tries per file, with pauses that double.");

  private Keys() {}

  public static Collection<Setting<?>> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  public static Optional<Setting<?>> find(String key) {
    return Optional.ofNullable(ALL.get(key));
  }

  private static Map<Field, Setting<Optional<String>>> columns() {
    Map<Field, Setting<Optional<String>>> columns = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      columns.put(
          field,
          ingest(
              "ingest.columns." + field.label(),
              "",
              "",
              text("a column's name").or(""),
              field.meaning()));
    }
    return Collections.unmodifiableMap(columns);
  }

  private static <T> Setting<T> ingest(
      String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(Stage.INGEST, key, byDefault, unit, values, meaning);
  }

  private static <T> Setting<T> build(
      String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(Stage.BUILD, key, byDefault, unit, values, meaning);
  }

  private static <T> Setting<T> evaluate(
      String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(Stage.EVALUATE, key, byDefault, unit, values, meaning);
  }

  private static <T> Setting<T> replay(
      String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(Stage.REPLAY, key, byDefault, unit, values, meaning);
  }

  private static <T> Setting<T> add(
      Stage stage, String key, String byDefault, String unit, Values<T> values, String meaning) {
    Setting<T> setting = new Setting<>(stage, key, byDefault, unit, values, meaning);
    ALL.put(key, setting);
    return setting;
  }
}
