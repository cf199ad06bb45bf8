package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.fleet.VehicleChains;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowReader;
import org.taxidispatch.jobs.parquet.RowWriter;

/** One date's reading of the vehicles' chains, a row per slot, with its movements kept sparse. */
record ChainRows(LocalDate date, FleetState[] states, int[][] entries, int[][] vehicles)
    implements Serializable {
  static ChainRows of(LocalDate date, VehicleChains.Reading reading) {
    int slots = reading.states().length;
    ChainRows day = new ChainRows(date, reading.states(), new int[slots][], new int[slots][]);
    for (int slot = 0; slot < slots; slot++) {
      double[] flat = Vectors.concatenate(reading.movements().bySlot()[slot]);
      day.entries[slot] =
          IntStream.range(0, flat.length).filter(entry -> flat[entry] > 0).toArray();
      day.vehicles[slot] =
          Arrays.stream(day.entries[slot]).map(entry -> (int) flat[entry]).toArray();
    }
    return day;
  }

  void write(RowWriter rows) {
    for (int slot = 0; slot < states.length; slot++) {
      rows.date(date)
          .integer(slot)
          .numbers(states[slot].vacant())
          .numbers(states[slot].occupied())
          .integers(entries[slot])
          .integers(vehicles[slot])
          .endRow();
    }
  }

  static void read(RowReader rows, City city, Days days, FleetReading<FleetState[]> reading)
      throws IOException {
    Cell[] cells = rows.cells("date slot vacant occupied entries vehicles");
    while (rows.next()) {
      LocalDate date = cells[0].date();
      int slot = cells[1].integer();
      if (days.roleOf(date) != Day.Role.MISSING) {
        reading.byDate().computeIfAbsent(date, key -> new FleetState[city.slots().perDay()])[slot] =
            new FleetState(cells[2].numbers(), cells[3].numbers());
      }
      // Whether a vehicle is still on duty at midnight depends on the next day's trips.
      if (days.roleOf(date) == Day.Role.TRAINING
          && days.roleOf(date.plusDays(1)) != Day.Role.TEST) {
        double[][] sum =
            reading
                .byType()
                .computeIfAbsent(days.on(date).type(), type -> VehicleChains.noMovements(city))
                .bySlot()[slot];
        int[] entries = cells[4].integers();
        int[] vehicles = cells[5].integers();
        for (int i = 0; i < entries.length; i++) {
          sum[entries[i] / sum[0].length][entries[i] % sum[0].length] += vehicles[i];
        }
      }
    }
  }
}
