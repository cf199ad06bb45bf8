package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;

import org.taxidispatch.jobs.parquet.Column;
import org.taxidispatch.jobs.parquet.Table;

/** The tables that {@code place} writes. */
public final class PlacementTables {
  private static final Column SNAPSHOT =
      INTEGER.named("snapshot", "The snapshot of the day in which the pickups fall, from 0.");

  public static final Table METRICS =
      Table.of(
          "placement_metrics",
          "policy and snapshot with vehicles to place",
          "place",
          Columns.POLICY,
          Columns.DAY,
          SNAPSHOT,
          INTEGER.named("vehicles", "vehicles", "The drop-offs of the snapshot before."),
          INTEGER.named("matched", "vehicles", "Those that met a pickup in their cell."),
          DOUBLE.named("reward", "fraction", "Matched over vehicles."),
          Columns.SYNTHETIC);

  public static final Table FRACTAL =
      Table.of(
          "fractal_dimension",
          "snapshot with pickups",
          "place",
          Columns.DAY,
          SNAPSHOT,
          INTEGER.named("pickups", "trips", "The points."),
          DOUBLE.named("dimension", "The correlation dimension; null if there are too few points."),
          DOUBLE.named("range_from_km", "km", "The smallest box of the straight range."),
          DOUBLE.named("range_to_km", "km", "The largest."),
          DOUBLE.named("fit", "fraction", "R² over that range."));

  private PlacementTables() {}
}
