package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.Snapshot;

/** Counts by date, slot and region as rows. */
public final class TensorRows {
  private TensorRows() {}

  public static void writeDemand(RowWriter rows, City city, Demand demand) {
    write(
        rows,
        city,
        demand.pickups(),
        demand.dropoffs(),
        (pickups, dropoffs) -> rows.bigint(pickups).bigint(dropoffs));
  }

  public static void writeFleet(RowWriter rows, City city, FleetHistory fleet, String method) {
    write(
        rows,
        city,
        fleet.vacant(),
        fleet.occupied(),
        (vacant, occupied) -> rows.integer((int) vacant).integer((int) occupied).text(method));
  }

  public static Demand readDemand(Snapshot snapshot, City city) throws IOException {
    List<DemandTensor> both = read(snapshot, BuildTables.DEMAND, city, "pickups dropoffs");
    return new Demand(both.get(0), both.get(1));
  }

  public static FleetHistory readFleet(Snapshot snapshot, City city) throws IOException {
    List<DemandTensor> both = read(snapshot, BuildTables.FLEET_STATE, city, "vacant occupied");
    return new FleetHistory(both.get(0), both.get(1));
  }

  private interface Counts {
    void write(long first, long second);
  }

  private static void write(
      RowWriter rows, City city, DemandTensor first, DemandTensor second, Counts counts) {
    first
        .byDate()
        .forEach(
            (date, slots) -> {
              for (int slot = 0; slot < slots.length; slot++) {
                double[] others = second.at(date, slot);
                for (int region = 0; region < others.length; region++) {
                  rows.date(date).integer(slot).integer(city.at(slot).regions().get(region).id());
                  counts.write((long) slots[slot][region], (long) others[region]);
                  rows.endRow();
                }
              }
            });
  }

  private static List<DemandTensor> read(Snapshot snapshot, Table table, City city, String columns)
      throws IOException {
    List<DemandTensor> both =
        Stream.generate(() -> new DemandTensor(new TreeMap<>(), city.slots())).limit(2).toList();
    snapshot.read(
        table,
        rows -> {
          Cell[] cells = rows.cells("date slot region " + columns);
          long day = Long.MIN_VALUE;
          List<double[][]> counts = List.of();
          while (rows.next()) {
            if (cells[0].bigint() != day) {
              day = cells[0].bigint();
              counts =
                  both.stream()
                      .map(
                          tensor ->
                              tensor
                                  .byDate()
                                  .computeIfAbsent(
                                      cells[0].date(), date -> city.zeros(city.slots().perDay())))
                      .toList();
            }
            int slot = cells[1].integer();
            int region = city.at(slot).indexOf(cells[2].integer());
            for (int i = 0; region >= 0 && i < 2; i++) {
              counts.get(i)[slot][region] = cells[3 + i].number();
            }
          }
        });
    return both;
  }
}
