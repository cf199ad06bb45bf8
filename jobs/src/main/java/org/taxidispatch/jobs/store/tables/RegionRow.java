package org.taxidispatch.jobs.store.tables;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table regions. */
public record RegionRow(
    @Meaning(ColumnMeanings.SLOT) int slot,
    @Meaning(ColumnMeanings.REGION) int region,
    @Meaning("The zone's name, or the place in the grid.") String name,
    Centre centre,
    @Meaning(value = "The area.", unit = "km²") double areaKm2,
    @Meaning("False if it had no pickup on training days, and so is left out of sets and plans.")
        boolean dispatched,
    @Meaning("The outline, in degrees.") String geometryWkt,
    @Meaning(
            "A zone's id as it was given. `region` is a hash of one that is text or a long"
                + " number.")
        @Nullable String zoneId) {
  public static final Table<RegionRow> TABLE =
      Table.of(RegionRow.class, "regions", "slot and region", "build");

  /** The region's centre, on the globe and in the street frame. */
  public record Centre(
      @Meaning(value = "The centre.", unit = "degrees") double lon,
      @Meaning(value = "The centre.", unit = "degrees") double lat,
      @Meaning(value = "The centre, across the avenues.", unit = "km") double acrossKm,
      @Meaning(
              value = "The centre, along them. Distance is the sum of both differences.",
              unit = "km")
          double alongKm) {}
}
