package org.taxidispatch.jobs.store.learnt;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeMap;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.fleet.FleetHistory;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.DemandRow;
import org.taxidispatch.jobs.store.tables.FleetStateRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/** Demand and the fleet, which are both two counts by date, slot and region, as rows. */
public final class TensorRows {
  private TensorRows() {}

  public static void writeDemand(MonthFiles files, City city, Demand demand) throws IOException {
    ZoneLabels zones = new ZoneLabels(city);
    new Pair(city, demand.pickups(), demand.dropoffs())
        .write(
            files,
            DemandRow.TABLE,
            "",
            (date, slot, region, pickups, dropoffs) ->
                new DemandRow(date, slot, region, pickups, dropoffs, zones.of(region)));
  }

  public static void writeFleet(MonthFiles files, City city, FleetHistory fleet, String method)
      throws IOException {
    ZoneLabels zones = new ZoneLabels(city);
    new Pair(city, fleet.vacant(), fleet.occupied())
        .write(
            files,
            FleetStateRow.TABLE,
            method,
            (date, slot, region, vacant, occupied) ->
                new FleetStateRow(
                    date, slot, region, (int) vacant, (int) occupied, method, zones.of(region)));
  }

  public static Demand readDemand(Snapshot snapshot, City city) throws IOException {
    Pair pair = Pair.empty(city);
    pair.read(snapshot, DemandRow.TABLE, "pickups", "dropoffs");
    return new Demand(pair.first(), pair.second());
  }

  public static FleetHistory readFleet(Snapshot snapshot, City city) throws IOException {
    Pair pair = Pair.empty(city);
    pair.read(snapshot, FleetStateRow.TABLE, "vacant", "occupied");
    return new FleetHistory(pair.first(), pair.second());
  }

  private interface RowMaker<R> {
    R row(LocalDate date, int slot, int regionId, long first, long second);
  }

  private record Pair(City city, DemandTensor first, DemandTensor second) {
    static Pair empty(City city) {
      return new Pair(
          city,
          new DemandTensor(new TreeMap<>(), city.slots()),
          new DemandTensor(new TreeMap<>(), city.slots()));
    }

    <R> void write(MonthFiles files, Table<R> table, String label, RowMaker<R> maker)
        throws IOException {
      files.write(
          table,
          city,
          label,
          List.of(first.byDate(), second.byDate()),
          (date, rows) -> {
            for (int slot = 0; slot < city.slots().perDay(); slot++) {
              List<Region> regions = city.at(slot).regions();
              double[] firsts = first.at(date, slot);
              double[] seconds = second.at(date, slot);
              for (int i = 0; i < regions.size(); i++) {
                rows.accept(
                    maker.row(
                        date, slot, regions.get(i).id(), (long) firsts[i], (long) seconds[i]));
              }
            }
          });
    }

    /**
     * Reads cell by cell, since years make millions of rows. Counts of a region that is not
     * dispatched are left out.
     */
    void read(Snapshot snapshot, Table<?> table, String firstColumn, String secondColumn)
        throws IOException {
      Int2IntMap[] indices =
          city.partitions().stream().map(RegionRows::indicesById).toArray(Int2IntMap[]::new);
      for (DataFile file : snapshot.filesOf(table)) {
        try (RowReader rows = snapshot.files().open(file)) {
          read(rows, indices, rows.cell(firstColumn), rows.cell(secondColumn));
        }
      }
    }

    private void read(RowReader rows, Int2IntMap[] indices, Cell firstCount, Cell secondCount)
        throws IOException {
      Cell date = rows.cell("date");
      Cell slot = rows.cell("slot");
      Cell regionId = rows.cell("region");
      long openDay = Long.MIN_VALUE;
      double[][] firsts = {};
      double[][] seconds = {};
      while (rows.next()) {
        int region = indices[slot.integer()].get(regionId.integer());
        if (region >= 0) {
          if (date.bigint() != openDay) {
            openDay = date.bigint();
            firsts = day(first, date.date());
            seconds = day(second, date.date());
          }
          firsts[slot.integer()][region] = firstCount.number();
          seconds[slot.integer()][region] = secondCount.number();
        }
      }
    }

    private double[][] day(DemandTensor tensor, LocalDate date) {
      return tensor.byDate().computeIfAbsent(date, key -> city.zeros(city.slots().perDay()));
    }
  }
}
