package org.taxidispatch.jobs.inputs.tables;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.TimeText;

/**
 * Trips in a data frame. Spark turns each value into text, so it is read as the same rows in a CSV
 * file would be, and a timestamp is read as the session shows it.
 *
 * @param numeric for each column, whether Spark typed it as a number, so that a point is its
 *     decimal mark
 */
public record FrameSource(Binding binding, TimeText.Order dateOrder, boolean[] numeric)
    implements Serializable {
  /** Stands for the date of the rows whose pickup time cannot be read. */
  public static final int UNDATED = Integer.MAX_VALUE;

  /** No time zone is further than this from the city's wall clock. */
  private static final int CLOCK_MARGIN_DAYS = 2;

  /**
   * What some rows held: their counts by the day of their pickup, since 1970, and whether any was
   * generated.
   */
  public record Reading(Map<Integer, RowCounts> byDay, boolean synthetic) implements Serializable {}

  /**
   * Matches a date that starts with two numbers of which one is above 12, and so shows their order.
   */
  private static final String TELLING_DATE = "^(\\d\\d?[-/. ]+)?(1[3-9]|[23]\\d)[-/. ]";

  public static FrameSource probe(Dataset<Row> frame, ReadOptions options) {
    if (frame.isStreaming()) {
      throw new InputException("it is a stream; give each batch of it, as foreachBatch does.");
    }
    List<String> names = List.of(frame.columns());
    Binding binding =
        Binding.of(names, options.formats().columns())
            .orElseThrow(() -> Binding.unrecognised(names));
    StructField[] fields = frame.schema().fields();
    boolean[] numeric = new boolean[fields.length];
    for (int column : used(binding)) {
      DataType type = fields[column].dataType();
      if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
        throw new InputException(
            "its column " + names.get(column) + " is nested; flatten it to one value a row.");
      }
      numeric[column] = type instanceof NumericType;
    }
    int pickup = binding.column(Field.PICKUP_TIME);
    DateOrderSearch dates = new DateOrderSearch(options);
    if (!numeric[pickup] && !isTimestamp(fields[pickup].dataType())) {
      search(
          numbered(frame).selectExpr(asText(pickup) + " AS time").where("time IS NOT NULL"), dates);
    }
    return new FrameSource(binding, dates.result(), numeric);
  }

  private static void search(Dataset<Row> times, DateOrderSearch dates) {
    times.takeAsList(DateOrderSearch.ENOUGH_ROWS).forEach(row -> dates.see(row.getString(0)));
    if (dates.wantsMore()) {
      times
          .where(times.col("time").rlike(TELLING_DATE))
          .takeAsList(1)
          .forEach(row -> dates.seeOrder(row.getString(0)));
    }
  }

  /**
   * The frame as {@link #read} takes it. Columns that are not used become nulls, so Spark need not
   * compute them. If the pickup time is a timestamp, Spark is asked only for the rows from about
   * the first date on.
   */
  public Dataset<Row> text(Dataset<Row> frame, Optional<LocalDate> firstDate) {
    String[] columns = new String[numeric.length];
    Arrays.fill(columns, "CAST(NULL AS STRING)");
    for (int column : used(binding)) {
      columns[column] = asText(column);
    }
    Dataset<Row> wanted = numbered(frame);
    int pickup = binding.column(Field.PICKUP_TIME);
    DataType type = frame.schema().fields()[pickup].dataType();
    if (firstDate.isPresent() && isTimestamp(type)) {
      wanted =
          wanted.where(
              "c%1$d >= CAST('%2$s' AS %3$s) OR c%1$d IS NULL"
                  .formatted(pickup, firstDate.get().minusDays(CLOCK_MARGIN_DAYS), type.sql()));
    }
    return wanted.selectExpr(columns);
  }

  /** Checks and counts the rows from a day on, and passes their trips to the sink. */
  public Reading read(Iterator<Row> rows, int firstDay, ReadOptions options, Consumer<Trip> sink) {
    CityClock clock = new CityClock(options);
    TimeText times = new TimeText(clock, dateOrder);
    Map<Integer, RowCounter> counters = new HashMap<>();
    Map<Integer, TripChecker> checkers = new HashMap<>();
    boolean synthetic = false;
    while (rows.hasNext()) {
      Row values = rows.next();
      RawRow row = new FrameRow(this, values, times, options.formats().decimalMark());
      long pickup = row.time(Field.PICKUP_TIME);
      int day =
          pickup <= RawRow.UNREADABLE
              ? UNDATED
              : (int) Math.floorDiv(clock.wallSecond(pickup), Slots.DAY_SECONDS);
      if (day >= firstDay) {
        RowCounter counter = counters.computeIfAbsent(day, key -> new RowCounter(sink));
        checkers
            .computeIfAbsent(day, key -> new TripChecker("", binding, options, clock, counter))
            .check(row, pickup);
        synthetic |=
            binding.vendorColumn() >= 0
                && SyntheticCity.VENDOR.equals(values.getString(binding.vendorColumn()));
      }
    }
    Map<Integer, RowCounts> byDay = new TreeMap<>();
    counters.forEach((day, counter) -> byDay.put(day, counter.counts()));
    return new Reading(byDay, synthetic);
  }

  private static boolean isTimestamp(DataType type) {
    return type.typeName().startsWith("timestamp");
  }

  private static int[] used(Binding binding) {
    return IntStream.concat(
            Arrays.stream(binding.columnOfField()), IntStream.of(binding.vendorColumn()))
        .filter(column -> column >= 0)
        .toArray();
  }

  /** With columns named by their places, so that no name of the user's needs quoting. */
  private static Dataset<Row> numbered(Dataset<Row> frame) {
    return frame.toDF(
        IntStream.range(0, frame.columns().length)
            .mapToObj(column -> "c" + column)
            .toArray(String[]::new));
  }

  private static String asText(int column) {
    return "CAST(c" + column + " AS STRING)";
  }
}
