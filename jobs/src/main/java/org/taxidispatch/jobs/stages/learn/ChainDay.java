package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.fleet.Movements;
import org.taxidispatch.core.fleet.VehicleChains;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.ChainRow;

/** One date's reading of the vehicles' chains, a row for each slot. */
record ChainDay(LocalDate date, List<ChainRow> slots) implements Serializable {
  static ChainDay of(LocalDate date, VehicleChains.Reading reading) {
    List<ChainRow> rows = new ArrayList<>();
    for (int slot = 0; slot < reading.states().length; slot++) {
      double[] flat = Vectors.concatenate(reading.movements().bySlot()[slot]);
      int[] entries = IntStream.range(0, flat.length).filter(entry -> flat[entry] > 0).toArray();
      int[] vehicles = Arrays.stream(entries).map(entry -> (int) flat[entry]).toArray();
      FleetState state = reading.states()[slot];
      rows.add(new ChainRow(date, slot, state.vacant(), state.occupied(), entries, vehicles));
    }
    return new ChainDay(date, rows);
  }

  /** The fleet on each date of a file, and its movements summed over the training days. */
  static FleetReading<FleetState[]> read(StoreFiles store, DataFile file, City city, Days days)
      throws IOException {
    FleetReading<FleetState[]> reading = new FleetReading<>();
    store.read(ChainRow.TABLE, file, row -> add(row, city, days, reading));
    return reading;
  }

  private static void add(ChainRow row, City city, Days days, FleetReading<FleetState[]> reading) {
    LocalDate date = row.date();
    if (days.roleOf(date) != Day.Role.MISSING) {
      FleetState[] states =
          reading.byDate().computeIfAbsent(date, key -> new FleetState[city.slots().perDay()]);
      states[row.slot()] = new FleetState(row.vacant(), row.occupied());
    }
    // Whether a vehicle is still on duty at midnight depends on the next day's trips.
    if (days.roleOf(date) == Day.Role.TRAINING && days.roleOf(date.plusDays(1)) != Day.Role.TEST) {
      Movements ofType =
          reading
              .byType()
              .computeIfAbsent(days.on(date).type(), type -> VehicleChains.noMovements(city));
      double[][] sum = ofType.bySlot()[row.slot()];
      int width = sum[0].length;
      for (int i = 0; i < row.entries().length; i++) {
        sum[row.entries()[i] / width][row.entries()[i] % width] += row.vehicles()[i];
      }
    }
  }
}
