package org.taxidispatch.jobs.store.tables;

import java.util.List;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** Every table that users can query. docs/tables.md is generated from this list. */
public final class Catalog {

  public static final List<Table<?>> ALL =
      List.of(
          IngestFileRow.TABLE,
          FindingRow.REJECTS,
          FindingRow.REPAIRS,
          TripCodec.TABLE,
          DayRow.TABLE,
          RegionRow.TABLE,
          DemandRow.TABLE,
          OdCountRow.TABLE,
          FleetStateRow.TABLE,
          TransitionRow.TABLE,
          ProfileRow.TABLE,
          SetRow.PLAIN,
          ForecastRow.TABLE,
          SetRow.RESIDUAL,
          ForecastMetricRow.TABLE,
          MoveRow.TABLE,
          DecisionRow.TABLE,
          PolicySummaryRow.TABLE,
          ReplayDayRow.TABLE,
          ReplayRegionRow.TABLE,
          ReplaySummaryRow.TABLE,
          SweepRow.TABLE,
          PlacementRow.TABLE,
          FractalRow.TABLE,
          DriftRow.TABLE);

  private Catalog() {}
}
