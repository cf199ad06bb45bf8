package org.taxidispatch.core.fleet;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.trips.Slots;

/** The fleet at the start of every slot of every date with data. */
public record FleetHistory(DemandTensor vacant, DemandTensor occupied) implements Serializable {
  public static FleetHistory of(Map<LocalDate, FleetState[]> states, Slots slots) {
    FleetHistory history =
        new FleetHistory(
            new DemandTensor(new TreeMap<>(), slots), new DemandTensor(new TreeMap<>(), slots));
    states.forEach(
        (date, day) -> {
          history
              .vacant
              .byDate()
              .put(date, Arrays.stream(day).map(FleetState::vacant).toArray(double[][]::new));
          history
              .occupied
              .byDate()
              .put(date, Arrays.stream(day).map(FleetState::occupied).toArray(double[][]::new));
        });
    return history;
  }

  public FleetState at(LocalDate date, int slot) {
    return new FleetState(vacant.at(date, slot), occupied.at(date, slot));
  }

  /** The vehicles on duty at the peak of the median day. */
  public int typicalPeak(List<Day> days) {
    return FleetEstimate.size(
        days.stream()
            .map(
                day ->
                    IntStream.range(0, vacant.slots().perDay())
                        .mapToObj(slot -> new double[] {at(day.date(), slot).vehicles()})
                        .toArray(double[][]::new))
            .toList(),
        1);
  }
}
