package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.learning.fleet.FleetNeed;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;

/** The fleet that a build found its riders to need. */
public final class FleetNeedRows {
  private static final Table<Row> TABLE = Table.of(Row.class, "_fleet_need", "day type", "build");

  record Row(String dayType, int seats, double guessedKmh, double[] vehicles) {}

  private FleetNeedRows() {}

  public static void write(Draft draft, FleetNeed need) throws IOException {
    draft.write(
        TABLE,
        rows ->
            need.vehiclesByType()
                .forEach(
                    (type, vehicles) ->
                        rows.accept(new Row(type, need.seats(), need.guessedKmh(), vehicles))));
  }

  static Optional<FleetNeed> read(Snapshot snapshot) throws IOException {
    List<Row> rows = snapshot.all(TABLE);
    Map<String, double[]> byType = new TreeMap<>();
    rows.forEach(row -> byType.put(row.dayType, row.vehicles));
    return rows.stream().findFirst().map(row -> new FleetNeed(row.seats, row.guessedKmh, byType));
  }
}
