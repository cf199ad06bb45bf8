package org.taxidispatch.jobs.store.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.MeasureSpec;
import org.taxidispatch.core.simulation.MeasureSpec.Period;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** The tables whose columns are {@link Measure}s, beside those that say what was replayed. */
public final class ReplayTables {
  /** The endings of the names of the columns that bound a 95% interval. */
  public static final String LOW = "_low";

  public static final String HIGH = "_high";

  public static final Column POLICY = Kind.VARCHAR.named("policy", ColumnMeanings.POLICY);
  public static final Column DEMAND =
      Kind.VARCHAR.named(
          "demand", "`forecast`, or `true` for the reference that is told the demand to come.");
  public static final Column DRAWN =
      Kind.BOOLEAN.named("drawn", "Whether times or positions were drawn inside slots and zones.");
  public static final Column SYNTHETIC = Kind.BOOLEAN.named("synthetic", ColumnMeanings.SYNTHETIC);
  public static final Column CURRENCY =
      Kind.VARCHAR.named("currency", "The value of `costs.currency`.");
  public static final Column TRIPS_DIGEST =
      Kind.VARCHAR.named("trips_digest", "Differs between two replays of a date if its trips do.");
  public static final Column NAME = Kind.VARCHAR.named("name", "As given to `replay --name`.");
  public static final Column SETTING =
      Kind.VARCHAR.named("setting", "The setting that was varied.");
  public static final Column VALUE = Kind.VARCHAR.named("value", "Its value, as typed.");
  public static final Column RIDERS =
      Kind.VARCHAR.named(
          "riders",
          "`immediate` or `booked`; or `needs` and a word, for those of either who have that"
              + " need.");
  static final Column HOUR =
      Kind.INTEGER.named(
          "hour",
          ColumnMeanings.HOUR + " Requests count where they are made, and legs where they begin.");
  static final Column DATE = Kind.DATE.named("date", ColumnMeanings.DATE);

  // Users' SELECT * and exported tables go by the order of columns, so a released one keeps its
  // place. Bounds follow their column, and a column that is not named here comes last.
  private static final String HOUR_ORDER =
      """
      policy date hour requests served mean_wait_s p95_wait_s mean_delay_s lost_all_busy
      lost_too_far lost_too_small lost_passed_over lost_low_charge empty_km orders vehicles_on_duty
      in_time\
      """;
  private static final String DAY_ORDER =
      """
      policy date vehicles requests served mean_wait_s p95_wait_s empty_km move_km share_error
      riders_per_vehicle parties_per_vehicle mean_detour_s slack_seats max_gap solve_ms
      trips_left_out drivers_empty_km drivers_share_error drawn synthetic mean_delay_s
      lost_all_busy lost_too_far lost_too_small lost_passed_over lost_low_charge orders_per_vehicle
      return_km requests_leaving trips_off_road worst_region_hour_delay_s requests_too_large
      in_time refused vehicle_hours total_km revenue cost margin rides_per_hour_p10
      rides_per_hour_p90 takings_per_hour_p10 takings_per_hour_p90 currency trips_digest
      drivers_rides drivers_vehicle_hours drivers_total_km drivers_revenue drivers_cost
      drivers_margin drivers_rides_per_hour_p10 drivers_rides_per_hour_p90
      drivers_takings_per_hour_p10 drivers_takings_per_hour_p90 ride_time_ratio ride_time_error
      in_use_error shared_share occupancy km_per_trip used_kwh charged_kwh electricity_cost
      start_charge final_charge plug_wait_s km_to_plugs\
      """;
  private static final String SUMMARY_ORDER =
      """
      policy demand days served_share mean_wait_s empty_km_per_trip served_change wait_change
      empty_km_change drawn synthetic mean_delay_s delay_change weekday_wait_s p95_wait_s
      worst_hour worst_hour_wait_s worst_hour_delay_s worst_region_hour_delay_s orders_per_vehicle
      lost_all_busy lost_too_far lost_too_small lost_passed_over lost_low_charge in_time_share
      refused vehicle_hours currency revenue cost margin yearly_revenue yearly_cost yearly_margin
      rides_per_hour_p10 rides_per_hour_p90 takings_per_hour_p10 takings_per_hour_p90
      drivers_empty_km_per_trip mean_detour_s shared_share occupancy km_per_trip used_kwh
      charged_kwh electricity_cost start_charge final_charge plug_wait_s km_to_plugs\
      """;

  public static final Table<ReplayRow> HOURS =
      table(
          "replay_hours",
          "policy, date and hour",
          "replay",
          columns(Period.HOUR, HOUR_ORDER, POLICY, DATE, HOUR));
  public static final Table<ReplayRow> DAYS =
      table(
          "replay_metrics",
          "policy and date",
          "replay",
          columns(Period.DAY, DAY_ORDER, POLICY, DATE, DRAWN, SYNTHETIC, CURRENCY, TRIPS_DIGEST));
  public static final Table<ReplayRow> SUMMARY =
      table(
          "replay_summary",
          "policy",
          "replay",
          columns(Period.ALL_DAYS, SUMMARY_ORDER, POLICY, DEMAND, DRAWN, SYNTHETIC, CURRENCY));
  public static final Table<ReplayRow> SCENARIOS =
      table(
          "scenario_metrics",
          "name, policy and date; each name's latest replay outlives other replays and nights",
          "replay --name NAME",
          DAYS.columns(),
          NAME);
  public static final Table<ReplayRow> SCENARIO_HOURS =
      table(
          "scenario_hours",
          "name and row of `replay_hours`",
          "replay --name NAME",
          HOURS.columns(),
          NAME);

  public static final Table<ReplayRow> SWEEP =
      table(
          "sweep_metrics",
          "value, policy and kind of demand; changes are at the same value",
          "sweep",
          SUMMARY.columns(),
          SETTING,
          VALUE);
  public static final Table<ReplayRow> SWEEP_HOURS =
      table(
          "sweep_hours",
          "value, policy, kind of demand, date and hour",
          "sweep",
          HOURS.columns(),
          SETTING,
          VALUE,
          Kind.VARCHAR.named(DEMAND.name(), "`forecast` or `true`, as in `sweep_metrics`."));

  public static final Table<ReplayRow> GROUPS =
      table(
          "replay_groups",
          "policy, date and group of riders, if any rider booked or had a need",
          "replay",
          columns(Period.GROUP, "policy date riders", POLICY, DATE, RIDERS));

  public static final Table<ReplayRow> SCENARIO_GROUPS =
      table(
          "scenario_groups",
          "name and row of `replay_groups`",
          "replay --name NAME",
          GROUPS.columns(),
          NAME);

  public static final Table<ReplayRow> SWEEP_GROUPS =
      table(
          "sweep_groups",
          "value and row of `replay_groups`",
          "sweep",
          GROUPS.columns(),
          SETTING,
          VALUE);

  private ReplayTables() {}

  private static Table<ReplayRow> table(
      String name, String grain, String command, List<Column> columns, Column... leading) {
    return new Table<>(
        name,
        grain,
        command,
        new ReplayCodec(Stream.concat(Stream.of(leading), columns.stream()).toList()));
  }

  /** Some labels, and the columns of every measure that has any for a period. */
  private static List<Column> columns(Period period, String order, Column... labels) {
    List<List<Column>> groups = new ArrayList<>(Stream.of(labels).map(List::of).toList());
    for (Measure measure : Measure.values()) {
      MeasureSpec spec = measure.spec();
      boolean ofSummary = period == Period.ALL_DAYS;
      if (spec.meaning(period).isPresent()) {
        boolean whole = spec.isWhole() && !(ofSummary && spec.overDays().isMean());
        Kind kind = whole ? Kind.INTEGER : Kind.DOUBLE;
        Column column = kind.named(measure.key(), spec.unit(), spec.meaning(period).get());
        boolean bounded = ofSummary && spec.overDays() == MeasureSpec.OverDays.MEAN_WITH_BOUNDS;
        groups.add(bounded ? withBounds(column, " over days.") : List.of(column));
      }
      if (ofSummary && spec.changeColumn().isPresent()) {
        MeasureSpec.ChangeColumn change = spec.changeColumn().get();
        Column column = Kind.DOUBLE.named(change.name(), "fraction", change.meaning());
        groups.add(withBounds(column, ", paired by day."));
      }
    }
    List<String> released = List.of(order.split("\\s", -1));
    // As an unsigned number, the -1 of a name that is absent comes after every place.
    groups.sort(
        Comparator.comparing(
            group -> released.indexOf(group.get(0).name()), Integer::compareUnsigned));
    return groups.stream().flatMap(List::stream).toList();
  }

  private static List<Column> withBounds(Column middle, String method) {
    return List.of(
        middle,
        Kind.DOUBLE.named(
            middle.name() + LOW, middle.unit(), "The low end of its 95% interval" + method),
        Kind.DOUBLE.named(middle.name() + HIGH, middle.unit(), "The high end."));
  }
}
