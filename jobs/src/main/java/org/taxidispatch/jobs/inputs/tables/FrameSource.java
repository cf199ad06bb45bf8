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
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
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
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.values.BoundRow;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.HabitSearch;
import org.taxidispatch.jobs.inputs.values.Habits;

/**
 * Trips in a data frame. Spark turns each value into text, so it is read as the same rows in a CSV
 * file would be, and a timestamp is read as the session shows it.
 *
 * @param numeric for each column, whether Spark typed it as a number, so that a point is its
 *     decimal mark
 */
public record FrameSource(Binding binding, Habits habits, boolean[] numeric)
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

  /** Matches a date whose numbers may come in several orders. */
  private static final String NUMERIC_DATE = "^\\d\\d?[-/. ]+\\d\\d?[-/. ]+\\d{2,4}";

  private static final int MOST_DATES = 10_000;

  /** Learns from the rows that {@link #text} would give. */
  public static FrameSource probe(
      Dataset<Row> frame, Optional<LocalDate> firstDate, ReadOptions options) {
    if (frame.isStreaming()) {
      throw new InputException("it is a stream; give each batch of it, as foreachBatch does.");
    }
    List<String> names = List.of(frame.columns());
    Binding binding =
        Binding.of(names, Map.of(), options.formats().columns())
            .orElseThrow(() -> Binding.unrecognised(names));
    StructField[] fields = frame.schema().fields();
    boolean[] numeric = new boolean[fields.length];
    for (int column : binding.probedColumns()) {
      DataType type = fields[column].dataType();
      if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
        throw binding.nested(column);
      }
      numeric[column] = type instanceof NumericType;
    }
    FrameColumns columns = new FrameColumns(numeric);
    HabitSearch habits = new HabitSearch(binding, columns, options);
    int[] textTimes =
        Stream.of(Field.PICKUP_TIME, Field.PICKUP_DATE)
            .flatMapToInt(field -> Arrays.stream(binding.columns(field)))
            .filter(column -> !numeric[column] && !isTimestamp(fields[column].dataType()))
            .toArray();
    if (textTimes.length > 0 || binding.has(Field.DURATION)) {
      for (Row row :
          allAsText(from(firstDate, frame, binding), binding)
              .takeAsList(DateOrderSearch.ENOUGH_ROWS)) {
        columns.moveTo(row);
        habits.see();
      }
    }
    for (int i = 0; i < textTimes.length && habits.wantsMore(); i++) {
      Dataset<Row> times = numbered(frame).selectExpr(asText(textTimes[i]) + " AS time");
      times
          .select(functions.regexp_extract(times.col("time"), NUMERIC_DATE, 0))
          .distinct()
          .takeAsList(MOST_DATES)
          .stream()
          .filter(date -> !date.isNullAt(0))
          .forEach(date -> habits.seeDate(date.getString(0)));
    }
    return new FrameSource(binding, habits.result(), numeric);
  }

  /**
   * The frame as {@link #read} takes it. Columns that are not used become nulls, so Spark need not
   * compute them. If the pickup time is a timestamp, Spark is asked only for the rows from about
   * the first date on.
   */
  public Dataset<Row> text(Dataset<Row> frame, Optional<LocalDate> firstDate) {
    return allAsText(from(firstDate, frame, binding), binding);
  }

  private static Dataset<Row> from(
      Optional<LocalDate> firstDate, Dataset<Row> frame, Binding binding) {
    Dataset<Row> wanted = numbered(frame);
    int pickup = binding.columns(Field.PICKUP_TIME)[0];
    DataType type = frame.schema().fields()[pickup].dataType();
    if (firstDate.isPresent() && isTimestamp(type)) {
      wanted =
          wanted.where(
              "c%1$d >= CAST('%2$s' AS %3$s) OR c%1$d IS NULL"
                  .formatted(pickup, firstDate.get().minusDays(CLOCK_MARGIN_DAYS), type.sql()));
    }
    return wanted;
  }

  private static Dataset<Row> allAsText(Dataset<Row> numbered, Binding binding) {
    String[] columns = new String[binding.names().size()];
    Arrays.fill(columns, "CAST(NULL AS STRING)");
    for (int column : binding.probedColumns()) {
      columns[column] = asText(column);
    }
    return numbered.selectExpr(columns);
  }

  /** Checks and counts the rows from a day on, and passes their trips to the sink. */
  public Reading read(Iterator<Row> rows, int firstDay, ReadOptions options, Consumer<Trip> sink) {
    FrameColumns columns = new FrameColumns(numeric);
    BoundRow row = new BoundRow(binding, columns, habits, options);
    Map<Integer, RowCounter> counters = new HashMap<>();
    Map<Integer, TripChecker> checkers = new HashMap<>();
    boolean synthetic = false;
    while (rows.hasNext()) {
      columns.moveTo(rows.next());
      long pickup = row.time(Field.PICKUP_TIME);
      int day =
          pickup <= RawRow.UNREADABLE
              ? UNDATED
              : (int) Math.floorDiv(row.clock().wallSecond(pickup), Slots.DAY_SECONDS);
      if (day >= firstDay) {
        RowCounter counter = counters.computeIfAbsent(day, key -> new RowCounter(sink));
        checkers.computeIfAbsent(day, key -> row.checker("", counter)).check(row, pickup);
        synthetic |=
            binding.vendorColumn() >= 0
                && SyntheticCity.VENDOR.equals(columns.text(binding.vendorColumn()));
      }
    }
    Map<Integer, RowCounts> byDay = new TreeMap<>();
    counters.forEach((day, counter) -> byDay.put(day, counter.counts()));
    return new Reading(byDay, synthetic);
  }

  private static boolean isTimestamp(DataType type) {
    return type.typeName().startsWith("timestamp");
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
