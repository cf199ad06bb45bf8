package org.taxidispatch.jobs.inputs.values;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.core.simulation.synthetic.SyntheticCity;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowHandler;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.traces.FleetFixes;

/**
 * A row's fields, whatever its format. Each comes from the first of its columns that has a value,
 * or else from a folder's name.
 */
public final class BoundRow implements RawRow {
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final Pattern TIME_AFTER_DATE = Pattern.compile("[T ]\\d\\d?:\\d\\d.*");

  /** An amount below zero that is no plain number, such as -$18.50 or (18.50). */
  private static final Pattern NEGATIVE_AMOUNT = Pattern.compile("[^\\d(-]*+[-(][^1-9]*+[1-9].*");

  /** Three digits after a mark could be thousands, so such an amount is not read. */
  private static final Pattern AMOUNT_WITH_CURRENCY =
      Pattern.compile("\\D{0,5}?(?<![.,])(\\d{1,9}(?:[.,]\\d{1,2})?)\\D{0,5}");

  private final Binding binding;
  private final int[][] columnsOfField;
  private final Columns columns;
  private final String[] constantOfField;
  private final Columns constants;
  private final CityClock clock;
  private final TimeText times;
  private final String decimalMark;
  private final int durationUnitSeconds;
  private final ReadOptions options;
  private final SourceDialect dialect;
  private final boolean pickupShape;
  private final boolean dropoffShape;
  private final LongOpenHashSet namedVehicles = new LongOpenHashSet();

  // A route is asked for four times in a row.
  private String shapeText = "";
  private RouteEnds shapeEnds = RouteEnds.ABSENT;

  public BoundRow(Binding binding, Columns columns, SourceDialect dialect, ReadOptions options) {
    this.binding = binding;
    this.columns = columns;
    this.options = options;
    this.dialect = dialect;
    pickupShape = binding.isShape(Field.PICKUP_LON, Field.PICKUP_LAT);
    dropoffShape = binding.isShape(Field.DROPOFF_LON, Field.DROPOFF_LAT);
    columnsOfField = binding.columnsOfField();
    String[] texts =
        Arrays.stream(Field.values())
            .map(field -> binding.constants().getOrDefault(field, ""))
            .toArray(String[]::new);
    constantOfField = texts;
    constants = field -> texts[field];
    clock = new CityClock(options);
    times = new TimeText(clock, dialect.dateOrder());
    decimalMark = decimalMark(options.formats().decimalMark(), binding, columns);
    durationUnitSeconds = dialect.durationUnitSeconds();
  }

  private static String decimalMark(String given, Binding binding, Columns columns) {
    if (!given.equals("auto")) {
      return given;
    }
    if (binding.family().isAmerican()) {
      return "point";
    }
    return columns.suggestsDecimalCommas() ? given : NumberText.COMMA_GROUPS;
  }

  public CityClock clock() {
    return clock;
  }

  /**
   * What makes trips of these rows. The file's name may tell their month, or the cab that a trace
   * is of.
   */
  public RowHandler handler(String fileName, RowCounter counter) {
    counter.noteRounding(dialect.roundedToNearest());
    if (!dialect.fixes()) {
      return new TripChecker(fileName, binding, dialect.durationsWin(), options, clock, counter);
    }
    String cab = NumberText.nameOfVehicle(fileName);
    return new FleetFixes(options, binding.flagsVacancy(), clock, counter, NumberText.id(cab), cab);
  }

  @Override
  public long time(Field field) {
    int[] own = columnsOfField[field.ordinal()];
    long stamp = ABSENT;
    for (int i = 0; i < own.length && stamp == ABSENT; i++) {
      stamp = columns.time(own[i], times);
    }
    return stamp > UNREADABLE || !binding.has(field) ? stamp : joinedTime(field, stamp);
  }

  private long joinedTime(Field field, long alone) {
    String text = timeText(field);
    if (text.isEmpty() || (alone == UNREADABLE && text.equals(text(field)))) {
      return alone;
    }
    long stamp = times.parse(text);
    boolean pastMidnight =
        field == Field.DROPOFF_TIME
            && stamp > UNREADABLE
            && text(Field.DROPOFF_DATE).isEmpty()
            && stamp < time(Field.PICKUP_TIME);
    return pastMidnight ? CityClock.dayAfter(stamp) : stamp;
  }

  /** A time as text, with its date in front where that has a column of its own. */
  String timeText(Field field) {
    String time = text(field);
    String date =
        field == Field.REQUEST_TIME || field == Field.BOOKING_TIME
            ? ""
            : text(field == Field.PICKUP_TIME ? Field.PICKUP_DATE : Field.DROPOFF_DATE);
    if (time.isEmpty()) {
      // Early FHV files have the whole time in a column that is named for the date.
      return TIME_AFTER_DATE.matcher(date).find() && !date.contains("00:00:00") ? date : "";
    }
    if (!TIME_OF_DAY.matcher(time).matches()) {
      return time;
    }
    String day =
        TIME_AFTER_DATE.matcher(date.isEmpty() ? text(Field.PICKUP_DATE) : date).replaceFirst("");
    boolean isDayNumber = day.length() == 5 && StringUtils.isNumeric(day);
    return (isDayNumber
            ? CityClock.SPREADSHEET_EPOCH.plusDays(Integer.parseInt(day)).toString()
            : day)
        + " "
        + time;
  }

  @Override
  public double degrees(Field field) {
    if (pickupShape && (field == Field.PICKUP_LON || field == Field.PICKUP_LAT)) {
      return field == Field.PICKUP_LON ? shape(field).firstLon() : shape(field).firstLat();
    }
    if (dropoffShape && (field == Field.DROPOFF_LON || field == Field.DROPOFF_LAT)) {
      boolean sharesColumn =
          pickupShape && binding.columns(field)[0] == binding.columns(Field.PICKUP_LON)[0];
      RouteEnds ends = sharesColumn && shape(field).points() < 2 ? RouteEnds.ABSENT : shape(field);
      return field == Field.DROPOFF_LON ? ends.lastLon() : ends.lastLat();
    }
    for (int column : columnsOfField[field.ordinal()]) {
      double value = columns.number(column);
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    return isConstant(field) ? constants.number(field.ordinal()) : Double.NaN;
  }

  @Override
  public long whole(Field field) {
    if (field == Field.DURATION && durationUnitSeconds > 1) {
      return NumberText.whole(Math.rint(durationUnitSeconds * degrees(field)));
    }
    int[] own = columnsOfField[field.ordinal()];
    for (int i = 0; i < own.length; i++) {
      long value = columns.whole(own[i], field, decimalMark);
      if (value == UNREADABLE
          && i == 0
          && dialect.textZones()
          && (field == Field.PICKUP_ZONE || field == Field.DROPOFF_ZONE)) {
        return ZoneIds.hashed(columns.id(own[i]));
      }
      // A later synonym may hold something else, such as the zone's name.
      if (value > UNREADABLE || (value == UNREADABLE && i == 0)) {
        return value;
      }
    }
    return isConstant(field) ? constants.whole(field.ordinal(), field, "point") : ABSENT;
  }

  @Override
  public double fare() {
    double fare = degrees(Field.FARE);
    if (!Double.isInfinite(fare)) {
      return fare;
    }
    String text = text(Field.FARE);
    if (NEGATIVE_AMOUNT.matcher(text).matches()) {
      return -1;
    }
    Matcher amount = AMOUNT_WITH_CURRENCY.matcher(text);
    return amount.matches() ? Double.parseDouble(amount.group(1).replace(',', '.')) : Double.NaN;
  }

  @Override
  public long vehicle() {
    for (int column : columnsOfField[Field.VEHICLE.ordinal()]) {
      long id = columns.id(column);
      if (id != ABSENT) {
        return id;
      }
    }
    return isConstant(Field.VEHICLE) ? constants.id(Field.VEHICLE.ordinal()) : ABSENT;
  }

  @Override
  public @Nullable String newVehicleName(long id) {
    boolean hashed = id != ABSENT && (id < 0 || id > MOST_PLAIN_ID);
    return hashed && namedVehicles.size() < Limits.SIDE_ROWS && namedVehicles.add(id)
        ? text(Field.VEHICLE)
        : null;
  }

  @Override
  public String get() {
    return columns
        .line()
        .orElseGet(
            () ->
                Arrays.stream(Field.values())
                    .filter(binding::has)
                    .map(field -> field.label() + "=" + text(field))
                    .collect(Collectors.joining(" ")));
  }

  /** Whether it carries the mark of generated files. */
  public boolean isSynthetic() {
    int column = binding.vendorColumn();
    return column >= 0 && columns.text(column).equals(SyntheticCity.VENDOR);
  }

  private boolean isConstant(Field field) {
    return !constantOfField[field.ordinal()].isEmpty();
  }

  private RouteEnds shape(Field field) {
    int column = binding.columns(field)[0];
    String text = NumberText.clean(columns.text(column));
    if (!text.equals(shapeText)) {
      shapeText = text;
      shapeEnds = RouteEnds.of(text, columns.toDegrees(column));
    }
    return shapeEnds;
  }

  @Override
  public String text(Field field) {
    for (int column : columnsOfField[field.ordinal()]) {
      String text = NumberText.clean(columns.text(column));
      if (!text.isEmpty()) {
        return text;
      }
    }
    return constantOfField[field.ordinal()];
  }
}
