package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.fleet.Movements;
import org.taxidispatch.core.learning.fleet.SparseCounts;
import org.taxidispatch.core.learning.fleet.VehicleChains;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.ChainRow;

/** What the chains of some vehicles' trips show of one date, as a row for each slot. */
record ChainDay(LocalDate date, List<ChainRow> slots) implements Serializable {
  private record States(LocalDate date, int slot, double[] vacant, double[] occupied) {}

  static ChainDay of(LocalDate date, VehicleChains.Reading reading) {
    List<ChainRow> rows = new ArrayList<>();
    for (int slot = 0; slot < reading.states().length; slot++) {
      SparseCounts moved = SparseCounts.of(reading.movements().bySlot()[slot]);
      int[] vehicles = Arrays.stream(moved.counts()).mapToInt(count -> (int) count).toArray();
      FleetState state = reading.states()[slot];
      rows.add(
          new ChainRow(date, slot, state.vacant(), state.occupied(), moved.entries(), vehicles));
    }
    return new ChainDay(date, rows);
  }

  /** The fleet on each date of a file that has data. */
  static Map<LocalDate, FleetState[]> states(StoreFiles store, DataFile file, int slots, Days days)
      throws IOException {
    Map<LocalDate, FleetState[]> byDate = new HashMap<>();
    store.read(
        ChainRow.TABLE.projected(States.class),
        file,
        row -> {
          if (days.roleOf(row.date()).hasTrips()) {
            FleetState[] states = byDate.computeIfAbsent(row.date(), date -> new FleetState[slots]);
            // A busy date has rows for several groups of vehicles.
            if (states[row.slot()] != null) {
              Vectors.addScaled(row.vacant(), 1, states[row.slot()].vacant());
              Vectors.addScaled(row.occupied(), 1, states[row.slot()].occupied());
            }
            states[row.slot()] = new FleetState(row.vacant(), row.occupied());
          }
        });
    return byDate;
  }

  /** Some files' movements, summed over the training days of each type. */
  static Map<String, Movements> movements(
      StoreFiles store, List<DataFile> files, VehicleChains chains, Days days) throws IOException {
    Map<String, Movements> byType = new HashMap<>();
    for (DataFile file : files) {
      store.read(
          ChainRow.TABLE,
          file,
          row -> {
            // Whether a vehicle is still on duty at midnight depends on the next day's trips.
            if (days.roleOf(row.date()) == Day.Role.TRAINING
                && !Set.of(Day.Role.TEST, Day.Role.INCOMPLETE)
                    .contains(days.roleOf(row.date().plusDays(1)))) {
              Movements sum =
                  byType.computeIfAbsent(
                      days.on(row.date()).type(),
                      type -> Movements.none(chains.city().slots().perDay(), chains::noMovements));
              new SparseCounts(
                      row.entries(), Arrays.stream(row.vehicles()).asDoubleStream().toArray())
                  .addTo(sum.bySlot()[row.slot()]);
            }
          });
    }
    return byType;
  }
}
