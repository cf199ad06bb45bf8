package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BOOLEAN;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import java.util.List;
import org.taxidispatch.jobs.parquet.Column;
import org.taxidispatch.jobs.parquet.Table;

/** The tables that {@code replay} and {@code sweep} write. */
public final class ReplayTables {
  private static final Column DRAWN =
      BOOLEAN.named("drawn", "Whether times or positions were drawn inside slots and zones.");

  private static final List<Column> SUMMARY_COLUMNS =
      List.of(
          Columns.join(
              List.of(
                  List.of(
                      Columns.POLICY,
                      VARCHAR.named(
                          "demand",
                          "`forecast`, or `true` for the reference that is told the demand to"
                              + " come."),
                      INTEGER.named("days", "days", "Replayed days."),
                      DOUBLE.named(
                          "served_share", "fraction", "The mean over days, like the next two."),
                      DOUBLE.named("mean_wait_s", "s", "From request to pickup."),
                      DOUBLE.named("empty_km_per_trip", "km", "Per served request.")),
                  Columns.change(
                      "served",
                      "The share served against `nominal` with a forecast; null if that did not"
                          + " run."),
                  Columns.change("wait", "Mean wait against the same."),
                  Columns.change("empty_km", "Empty km per trip against the same."),
                  List.of(DRAWN, Columns.SYNTHETIC))));

  public static final Table METRICS =
      Table.of(
          "replay_metrics",
          "policy and date",
          "replay",
          Columns.POLICY,
          Columns.DAY,
          INTEGER.named("vehicles", "vehicles", "The fleet."),
          INTEGER.named("requests", "requests", "Trips with both ends in the dispatched regions."),
          INTEGER.named("served", "requests", "The rest gave up."),
          DOUBLE.named("mean_wait_s", "s", "From request to pickup, over those served."),
          DOUBLE.named("p95_wait_s", "s", "Its 95th percentile."),
          DOUBLE.named("empty_km", "km", "Moves plus drives to pickups."),
          DOUBLE.named("move_km", "km", "Moves alone."),
          DOUBLE.named(
              "share_error",
              "fraction",
              "Summed differences between 500 m cells' shares of empty vehicles and of requests;"
                  + " the mean over slots, from 0 to 2."),
          DOUBLE.named("riders_per_vehicle", "riders", "On board just after a pickup."),
          DOUBLE.named(
              "parties_per_vehicle", "requests", "The same in parties; 1 without sharing."),
          DOUBLE.named("mean_detour_s", "s", "Time on board beyond a direct ride."),
          DOUBLE.named("slack_seats", "seats", "The mean slack of `hierarchical` per decision."),
          DOUBLE.named("max_gap", "fraction", "The largest gap of a plan or a ride-sharing round."),
          DOUBLE.named("solve_ms", "ms", "The day's time in the policy."),
          INTEGER.named("trips_left_out", "trips", "With an end outside the regions, or unknown."),
          DOUBLE.named(
              "drivers_empty_km",
              "km",
              "The drivers' own, from traces, or else the street distance between their trips."
                  + " Needs vehicle ids."),
          DOUBLE.named(
              "drivers_share_error",
              "fraction",
              "The drivers' own share error. Needs vehicle ids."),
          DRAWN,
          Columns.SYNTHETIC);

  public static final Table REGIONS =
      Table.of(
          "replay_regions",
          "policy, date and region of slot 0",
          "replay",
          Columns.POLICY,
          Columns.DAY,
          Columns.REGION,
          INTEGER.named("requests", "requests", "That start here."),
          INTEGER.named("served", "requests", "Of those."),
          DOUBLE.named("mean_wait_s", "s", "Over those served."));

  public static final Table SUMMARY =
      Table.of("replay_summary", "policy", "replay", Columns.join(List.of(SUMMARY_COLUMNS)));

  public static final Table SWEEP =
      Table.of(
          "sweep_metrics",
          "value, policy and kind of demand; changes are at the same value",
          "sweep",
          Columns.join(
              List.of(
                  List.of(
                      VARCHAR.named("setting", "The setting that was varied."),
                      VARCHAR.named("value", "Its value, as typed.")),
                  SUMMARY_COLUMNS)));

  private ReplayTables() {}
}
