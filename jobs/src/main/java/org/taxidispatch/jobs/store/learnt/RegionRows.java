package org.taxidispatch.jobs.store.learnt;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.RegionRow;

/** The regions of each slot as rows. */
public final class RegionRows {
  private RegionRows() {}

  /** The index of each of a slot's regions by its id, and −1 for any other id. */
  static Int2IntMap indicesById(Partition partition) {
    Int2IntMap byId = new Int2IntOpenHashMap();
    byId.defaultReturnValue(-1);
    partition.regions().forEach(region -> byId.put(region.id(), byId.size()));
    return byId;
  }

  public static void write(Consumer<RegionRow> rows, City all, City dispatched) {
    IdentityHashMap<Region, String> outlines = new IdentityHashMap<>();
    List<RegionRow> sorted = new ArrayList<>();
    for (int slot = 0; slot < all.slots().perDay(); slot++) {
      for (Region region : all.at(slot).regions()) {
        sorted.add(
            new RegionRow(
                slot,
                region.id(),
                region.name(),
                new RegionRow.Centre(
                    region.lon(), region.lat(), region.acrossKm(), region.alongKm()),
                region.areaKm2(),
                dispatched.at(slot).indexOf(region.id()) >= 0,
                outlines.computeIfAbsent(region, each -> each.shape().toText()),
                region.zoneId()));
      }
    }
    // An outline's copies compress only if they are neighbours.
    sorted.sort(Comparator.comparingInt(RegionRow::region));
    sorted.forEach(rows);
  }

  /** The dispatched regions, each as its own cell. */
  public static City read(Snapshot snapshot) throws IOException {
    Map<Integer, List<Region>> bySlot = new TreeMap<>();
    Map<String, Geometry> shapes = new HashMap<>();
    snapshot.read(
        RegionRow.TABLE,
        row -> {
          if (row.dispatched()) {
            Geometry shape = shapes.computeIfAbsent(row.geometryWkt(), RegionRows::shape);
            bySlot.computeIfAbsent(row.slot(), slot -> new ArrayList<>()).add(region(row, shape));
          }
        });
    Map<List<Region>, Partition> distinct = new HashMap<>();
    List<Partition> partitions = new ArrayList<>();
    for (List<Region> regions : bySlot.values()) {
      partitions.add(
          distinct.computeIfAbsent(regions, same -> Partition.oneRegionPerCell(new Zones(same))));
    }
    return new City(new Slots(Slots.DAY_SECONDS / 60 / bySlot.size()), partitions);
  }

  private static Region region(RegionRow row, Geometry shape) {
    return new Region(
        row.region(),
        Objects.requireNonNullElse(row.zoneId(), Integer.toString(row.region())),
        row.name(),
        row.centre().lon(),
        row.centre().lat(),
        row.centre().acrossKm(),
        row.centre().alongKm(),
        row.areaKm2(),
        shape);
  }

  private static Geometry shape(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException fault) {
      throw new IllegalStateException("The store holds a damaged outline", fault);
    }
  }
}
