package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.core.simulation.Measurements;
import org.taxidispatch.jobs.runtime.parquet.Column;

/**
 * A row of any of the {@link ReplayTables}. A table stores the cells for which it has columns.
 *
 * @param cells by the name of their column; one that is absent or null is not known
 * @param hours those of a day, which another table stores; empty if they are not at hand
 */
public record ReplayRow(Map<String, @Nullable Object> cells, List<ReplayRow> hours)
    implements Measured {
  private static final String FORECAST = "forecast";

  public ReplayRow(Map<String, @Nullable Object> cells) {
    this(cells, List.of());
  }

  /** Stored days, each with its stored hours. */
  public static List<ReplayRow> withHours(List<ReplayRow> days, List<ReplayRow> hours) {
    Map<List<Object>, List<ReplayRow>> byDay =
        hours.stream().collect(Collectors.groupingBy(ReplayRow::dayKey));
    return days.stream()
        .map(day -> new ReplayRow(day.cells, byDay.getOrDefault(day.dayKey(), List.of())))
        .toList();
  }

  private List<Object> dayKey() {
    return List.of(text(ReplayTables.NAME), policy(), date());
  }

  /** One policy's day. The currency may be empty. */
  public static ReplayRow ofDay(DayResult day, boolean synthetic, String currency) {
    boolean hasMoney =
        day.has(Measure.REVENUE) || day.has(Measure.COST) || day.has(Measure.USED_KWH);
    return new ReplayRow(of(day.trial(), day.measurements()).cells, ofHours(day).toList())
        .with(ReplayTables.DRAWN, day.facts().drawn())
        .with(ReplayTables.SYNTHETIC, synthetic)
        .with(ReplayTables.CURRENCY, hasMoney && !currency.isEmpty() ? currency : null)
        .with(ReplayTables.TRIPS_DIGEST, Long.toHexString(day.facts().fingerprint()));
  }

  /** The hours of one policy's day. */
  public static Stream<ReplayRow> ofHours(DayResult day) {
    return IntStream.range(0, day.byHour().size())
        .mapToObj(hour -> of(day.trial(), day.byHour().get(hour)).with(ReplayTables.HOUR, hour));
  }

  /** The groups of riders of one policy's day. */
  public static Stream<ReplayRow> ofGroups(DayResult day) {
    return day.byGroup().entrySet().stream()
        .map(group -> of(day.trial(), group.getValue()).with(ReplayTables.RIDERS, group.getKey()));
  }

  private static ReplayRow of(DayResult.Trial trial, Measurements measurements) {
    Map<String, @Nullable Object> cells = new HashMap<>();
    measurements.values().forEach((measure, value) -> cells.put(measure.key(), value));
    cells.put(ReplayTables.POLICY.name(), trial.policy());
    cells.put(ReplayTables.DATE.name(), trial.date());
    cells.put(
        ReplayTables.DEMAND.name(),
        trial.information() == DemandInformation.FORECAST ? FORECAST : "true");
    return new ReplayRow(cells);
  }

  /** A copy with one cell set. */
  public ReplayRow with(Column column, @Nullable Object value) {
    return with(column.name(), value);
  }

  public ReplayRow with(Measure measure, double value) {
    return with(measure.key(), value);
  }

  private ReplayRow with(String column, @Nullable Object value) {
    Map<String, @Nullable Object> copy = new HashMap<>(cells);
    copy.put(column, value);
    return new ReplayRow(copy, hours);
  }

  @Override
  public double stored(Measure measure) {
    return number(measure.key());
  }

  /** A summary's change against the baseline, in a measure that declares one. */
  public PairedChange change(Measure measure) {
    String name = measure.spec().changeColumn().orElseThrow().name();
    return new PairedChange(
        number(name), number(name + ReplayTables.LOW), number(name + ReplayTables.HIGH));
  }

  private double number(String column) {
    return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Empty if it is not known. */
  public String text(Column column) {
    return Objects.toString(cells.get(column.name()), "");
  }

  public boolean is(Column flag) {
    return Objects.equals(cells.get(flag.name()), true);
  }

  public String policy() {
    return text(ReplayTables.POLICY);
  }

  public LocalDate date() {
    return (LocalDate) Objects.requireNonNull(cells.get(ReplayTables.DATE.name()));
  }

  public int hour() {
    return (int) number(ReplayTables.HOUR.name());
  }

  /** Whether this is the reference that was told the demand to come. */
  public boolean knewTrueDemand() {
    return !text(ReplayTables.DEMAND).equals(FORECAST);
  }

  /** The real drivers' day, from the columns that keep it beside a policy's. */
  public ReplayRow ofDrivers() {
    Map<String, @Nullable Object> theirs = new HashMap<>();
    for (Measure measure : Measure.values()) {
      measure.spec().driversValueOf().ifPresent(plain -> theirs.put(plain.key(), get(measure)));
    }
    for (String label :
        List.of(
            ReplayTables.DATE.name(),
            ReplayTables.HOUR.name(),
            ReplayTables.CURRENCY.name(),
            Measure.DAYS_A_YEAR.key())) {
      theirs.put(label, cells.get(label));
    }
    return new ReplayRow(theirs, hours.stream().map(ReplayRow::ofDrivers).toList());
  }
}
