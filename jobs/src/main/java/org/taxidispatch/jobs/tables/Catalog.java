package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BOOLEAN;
import static org.taxidispatch.jobs.parquet.Column.Kind.DATE;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import java.util.List;
import org.taxidispatch.jobs.parquet.Table;

/** Every table that users can query. docs/tables.md is generated from this list. */
public final class Catalog {
  public static final Table DRIFT =
      Table.of(
          "drift",
          "night and measure",
          "nightly",
          INTEGER.named("run", "The run that saw it."),
          DATE.named("date", "The last date with data in that run."),
          VARCHAR.named("measure", "`volume`, `coverage`, or a threshold such as `soc-gamma1`."),
          DOUBLE.named(
              "expected",
              "Usual pickups a day, the promised coverage, or the old sets' mean threshold."),
          DOUBLE.named("observed", "The same on the new days, or in the new sets."),
          DOUBLE.named("change", "fraction", "Observed over expected, less 1."),
          BOOLEAN.named("warned", "Whether the change passed `nightly.max-drift`."));

  public static final List<Table> ALL =
      List.of(
          IngestTables.FILES,
          IngestTables.REJECTS,
          IngestTables.REPAIRS,
          IngestTables.TRIPS,
          BuildTables.DAYS,
          BuildTables.REGIONS,
          BuildTables.DEMAND,
          BuildTables.OD_COUNTS,
          BuildTables.FLEET_STATE,
          BuildTables.TRANSITIONS,
          ForecastTables.PROFILES,
          BuildTables.SETS,
          ForecastTables.FORECASTS,
          ForecastTables.RESIDUAL_SETS,
          ForecastTables.METRICS,
          EvaluateTables.MOVES,
          EvaluateTables.METRICS,
          EvaluateTables.SUMMARY,
          ReplayTables.METRICS,
          ReplayTables.REGIONS,
          ReplayTables.SUMMARY,
          ReplayTables.SWEEP,
          PlacementTables.METRICS,
          PlacementTables.FRACTAL,
          DRIFT);

  private Catalog() {}
}
