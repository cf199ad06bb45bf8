package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** Every table that users can query. docs/tables.md is generated from this list. */
public final class Catalog {

  /** The tables that sum up a stage. Each has a history. */
  public static final List<Table<?>> SUMMARIES =
      List.of(
          ForecastMetricRow.TABLE,
          PolicySummaryRow.TABLE,
          ReplayTables.SUMMARY,
          ReplayTables.SWEEP,
          EvaluateSweepRow.TABLE);

  private static final List<Table<?>> PLAIN =
      List.of(
          IngestFileRow.TABLE,
          FindingRow.REJECTS,
          FindingRow.REPAIRS,
          TripCodec.TABLE,
          VehicleNameRow.TABLE,
          DayRow.TABLE,
          RegionRow.TABLE,
          DemandRow.TABLE,
          OdCountRow.TABLE,
          FleetStateRow.TABLE,
          TransitionRow.TABLE,
          TravelTimeRow.TABLE,
          TravelMetricRow.TABLE,
          ProfileRow.TABLE,
          SetRow.PLAIN,
          ForecastRow.TABLE,
          SetRow.RESIDUAL,
          ForecastMetricRow.TABLE,
          MoveRow.TABLE,
          DecisionRow.TABLE,
          PolicySummaryRow.TABLE,
          ReplayTables.DAYS,
          ReplayTables.HOURS,
          ReplayTables.GROUPS,
          ReplayRegionRow.TABLE,
          ReplayVehicleRow.TABLE,
          ReplayChargeRow.TABLE,
          ReplayStationRow.TABLE,
          ReplayRequestRow.TABLE,
          ReplayLegRow.TABLE,
          ReplayTables.SUMMARY,
          ReplayTables.SCENARIOS,
          ReplayTables.SCENARIO_HOURS,
          ReplayTables.SCENARIO_GROUPS,
          FloorRow.TABLE,
          ReplayTables.SWEEP,
          ReplayTables.SWEEP_HOURS,
          ReplayTables.SWEEP_GROUPS,
          SweepCurveRow.TABLE,
          EvaluateSweepRow.TABLE,
          PlacementRow.TABLE,
          FractalRow.TABLE,
          DayAheadRow.TABLE,
          SetRow.DAY_AHEAD,
          UnusualDayRow.TABLE,
          RosterShiftRow.TABLE,
          RosterDriverCodec.TABLE,
          RosterHourRow.TABLE,
          RosterDayRow.TABLE,
          RosterSummaryRow.TABLE,
          DriftRow.TABLE,
          DecisionRow.NIGHTLY,
          DayAheadGradeRow.TABLE,
          RunRow.TABLE,
          RunSettingRow.TABLE);

  public static final List<Table<?>> ALL =
      Stream.<Table<?>>concat(PLAIN.stream(), SUMMARIES.stream().map(Catalog::historyOf)).toList();

  private Catalog() {}

  /** The rows of a summary from every run that made one. */
  public static <R> Table<OfRun<R>> historyOf(Table<R> summary) {
    return OfRun.table(
        summary.name() + "_history",
        "run and row of `" + summary.name() + "`",
        summary.command(),
        summary);
  }
}
