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
          choice(List.of("grid", "zones")),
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
      build("forecast.model", "mean", "", choice(List.of("mean")), "What the sets are centred on.");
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
          "The policies to compare.");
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

  private static <T> Setting<T> add(
      Stage stage, String key, String byDefault, String unit, Values<T> values, String meaning) {
    Setting<T> setting = new Setting<>(stage, key, byDefault, unit, values, meaning);
    ALL.put(key, setting);
    return setting;
  }
}
