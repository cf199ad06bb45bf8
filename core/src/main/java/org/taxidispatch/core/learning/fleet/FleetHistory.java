package org.taxidispatch.core.learning.fleet;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Apportion;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DemandTensor;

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
    double[] peaks =
        days.stream()
            .mapToDouble(
                day ->
                    IntStream.range(0, vacant.slots().perDay())
                        .mapToDouble(slot -> at(day.date(), slot).vehicles())
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    return (int) Math.max(1, Math.ceil(peaks[peaks.length / 2]));
  }

  /** The same spread of vehicles for a fleet of another size. */
  public FleetHistory resized(int vehicles) {
    Map<LocalDate, FleetState[]> states = new HashMap<>();
    vacant
        .byDate()
        .forEach(
            (date, day) ->
                states.put(
                    date,
                    IntStream.range(0, day.length)
                        .mapToObj(slot -> resized(at(date, slot), vehicles))
                        .toArray(FleetState[]::new)));
    return of(states, vacant.slots());
  }

  private static FleetState resized(FleetState state, int vehicles) {
    double[] both =
        Apportion.among(
            Vectors.concatenate(new double[][] {state.vacant(), state.occupied()}), vehicles);
    double[][] halves = Vectors.rowsOf(both, state.vacant().length);
    return new FleetState(halves[0], halves[1]);
  }
}
