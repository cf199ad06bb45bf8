package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.store.Snapshot;

/** The regions of each slot as rows. */
public final class RegionRows {
  private RegionRows() {}

  public static void write(RowWriter rows, City all, City dispatched) {
    IdentityHashMap<Region, String> outlines = new IdentityHashMap<>();
    for (int slot = 0; slot < all.slots().perDay(); slot++) {
      for (Region region : all.at(slot).regions()) {
        rows.integer(slot)
            .integer(region.id())
            .text(region.name())
            .number(region.lon())
            .number(region.lat())
            .number(region.acrossKm())
            .number(region.alongKm())
            .number(region.areaKm2())
            .flag(dispatched.at(slot).indexOf(region.id()) >= 0)
            .text(outlines.computeIfAbsent(region, each -> each.shape().toText()))
            .endRow();
      }
    }
  }

  /** The dispatched regions, each as its own cell. */
  public static City read(Snapshot snapshot) throws IOException {
    Map<Integer, List<Region>> bySlot = new TreeMap<>();
    Map<String, Geometry> shapes = new HashMap<>();
    snapshot.read(
        BuildTables.REGIONS,
        rows -> {
          Cell[] cells =
              rows.cells(
                  "slot region name lon lat across_km along_km area_km2 dispatched geometry_wkt");
          while (rows.next()) {
            if (cells[8].flag()) {
              bySlot
                  .computeIfAbsent(cells[0].integer(), slot -> new ArrayList<>())
                  .add(
                      new Region(
                          cells[1].integer(),
                          cells[2].text(),
                          cells[3].number(),
                          cells[4].number(),
                          cells[5].number(),
                          cells[6].number(),
                          cells[7].number(),
                          shapes.computeIfAbsent(cells[9].text(), RegionRows::shape)));
            }
          }
        });
    Map<List<Region>, Partition> distinct = new HashMap<>();
    return new City(
        new Slots(Slots.DAY_SECONDS / 60 / bySlot.size()),
        bySlot.values().stream()
            .map(
                regions ->
                    distinct.computeIfAbsent(
                        regions, same -> Partition.oneRegionPerCell(new Zones(same))))
            .toList());
  }

  private static Geometry shape(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException fault) {
      throw new IllegalStateException("The store holds a damaged outline", fault);
    }
  }
}
