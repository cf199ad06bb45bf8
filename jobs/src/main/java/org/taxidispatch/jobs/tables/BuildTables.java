package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BIGINT;
import static org.taxidispatch.jobs.parquet.Column.Kind.BIGINT_LIST;
import static org.taxidispatch.jobs.parquet.Column.Kind.BOOLEAN;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE_LIST;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER_LIST;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import org.taxidispatch.jobs.parquet.Column;
import org.taxidispatch.jobs.parquet.Table;

/** The tables that {@code build} writes. */
public final class BuildTables {
  private static final Column METHOD = VARCHAR.named("method", "`chains` or `estimate`.");

  public static final Table DAYS =
      Table.of(
          "days",
          "date, from the first with data to the last",
          "build",
          Columns.DAY,
          Columns.DAY_TYPE,
          VARCHAR.named(
              "role",
              "`training`, `test`, `earlier` (than the window), `clock-change` or `missing`."),
          BIGINT.named("pickups", "trips", "Inside the regions."),
          BIGINT.named(
              "pickups_outside", "trips", "Outside every region, or in a zone without a shape."));

  public static final Table REGIONS =
      Table.of(
          "regions",
          "slot and region",
          "build",
          Columns.SLOT,
          Columns.REGION,
          VARCHAR.named("name", "The zone's name, or the place in the grid."),
          DOUBLE.named("lon", "degrees", "The centre."),
          DOUBLE.named("lat", "degrees", "The centre."),
          DOUBLE.named("across_km", "km", "The centre, across the avenues."),
          DOUBLE.named(
              "along_km", "km", "The centre, along them. Distance is the sum of both differences."),
          DOUBLE.named("area_km2", "km²", "The area."),
          BOOLEAN.named(
              "dispatched",
              "False if it had no pickup on training days, and so is left out of sets and plans."),
          VARCHAR.named("geometry_wkt", "The outline, in degrees."));

  public static final Table DEMAND =
      Table.of(
          "demand",
          "date, slot and region; missing dates have no rows",
          "build",
          Columns.DAY,
          Columns.SLOT,
          Columns.REGION,
          BIGINT.named("pickups", "trips", "Trips that start here."),
          BIGINT.named(
              "dropoffs",
              "trips",
              "Trips that end here. One without a duration ends in the slot where it starts."));

  public static final Table OD_COUNTS =
      Table.of(
          "od_counts",
          "date, pickup slot and pair of regions with trips",
          "build",
          Columns.DAY,
          Columns.SLOT,
          Columns.FROM_REGION,
          Columns.TO_REGION,
          BIGINT.named("trips", "trips", "Trips with both ends inside the regions."));

  public static final Table FLEET_STATE =
      Table.of(
          "fleet_state",
          "date, slot and dispatched region",
          "build",
          Columns.DAY,
          Columns.SLOT,
          Columns.REGION,
          INTEGER.named("vacant", "vehicles", "At the slot's start."),
          INTEGER.named("occupied", "vehicles", "At the slot's start, where their trips began."),
          METHOD);

  public static final Table TRANSITIONS =
      Table.of(
          "transitions",
          "day type, slot, its region and a region of the next slot; pairs with no chance are left"
              + " out",
          "build",
          Columns.DAY_TYPE,
          Columns.SLOT,
          Columns.FROM_REGION,
          Columns.TO_REGION,
          DOUBLE.named(
              "vacant_to_vacant", "chance", "With the next column, sums to 1 for each origin."),
          DOUBLE.named("vacant_to_occupied", "chance", "Vacant now, and occupied a slot later."),
          DOUBLE.named(
              "occupied_to_vacant", "chance", "With the next column, sums to 1 for each origin."),
          DOUBLE.named("occupied_to_occupied", "chance", "Occupied now and a slot later."),
          METHOD);

  public static final Table SETS = sets("uncertainty_sets", "kind, day type and window", "build");

  public static final Table TALLIES =
      Table.of(
          "_tallies",
          "trip file and date",
          "build",
          Columns.DAY,
          BIGINT_LIST.named("keys", "Packed slots and cells."),
          BIGINT_LIST.named("counts", "Trips for each key."),
          BIGINT_LIST.named("origin_keys", "The keys without destinations."),
          BIGINT_LIST.named("origin_counts", "Trips for each of those."));

  public static final Table CHAINS =
      Table.of(
          "_chains",
          "date and slot",
          "build",
          Columns.DAY,
          Columns.SLOT,
          DOUBLE_LIST.named("vacant", "By region."),
          DOUBLE_LIST.named("occupied", "By region."),
          INTEGER_LIST.named("entries", "Places in the slot's matrix of movements."),
          INTEGER_LIST.named("vehicles", "The count at each place."));

  private BuildTables() {}

  static Table sets(String name, String grain, String command) {
    return Table.of(
        name,
        grain,
        command,
        VARCHAR.named("kind", "`nominal`, `box`, `polytope`, `soc` or `dro`."),
        Columns.DAY_TYPE,
        INTEGER.named("slot", "The window's first slot."),
        INTEGER.named("days", "days", "The training days that it was built from."),
        DOUBLE.named("gamma1", "Γ1 in trips for `soc`; γ1, without unit, for `dro`."),
        DOUBLE.named("gamma2", "Γ2 in trips² for `soc`; γ2, without unit, for `dro`."),
        BOOLEAN.named(
            "guaranteed", "Whether the papers' guarantee applies, given independent days."),
        DOUBLE.named("epsilon", "chance", "How often it may break its promise."),
        DOUBLE.named("shrinkage", "share", "The Ledoit-Wolf weight in `covariance`."),
        INTEGER_LIST.named("regions_per_slot", "How many entries each slot of the window has."),
        INTEGER_LIST.named("regions", "The region of each entry, slot after slot."),
        DOUBLE_LIST.named("mean", "trips", "For each entry."),
        DOUBLE_LIST.named("covariance", "trips²", "Row by row; `soc` and `dro`."),
        DOUBLE_LIST.named("lower", "trips", "For each entry; `box`, `polytope` and `dro`."),
        DOUBLE_LIST.named("upper", "trips", "For each entry; `box`, `polytope` and `dro`."),
        DOUBLE_LIST.named("budgets", "trips", "The most in each slot; `polytope`."));
  }
}
