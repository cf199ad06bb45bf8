package org.taxidispatch.jobs.stages.learn;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.demand.Overnight;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.core.fleet.FleetEstimate;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.fleet.TripFlows;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Shared;

/** The fleet from trips alone. */
final class EstimatedFleet {
  private EstimatedFleet() {}

  static Fleet run(Settings settings, Tallies tallies, Cells cells, Days days, DemandStep step) {
    City city = step.city();
    Shared<TripFlows> flows =
        tallies.cluster().share(new TripFlows(city, cells.shapes(), settings.get(BuildKeys.SPEED)));
    FleetReading<double[][]> reading =
        tallies.reduce(
            "Estimating the fleet",
            Month.Detail.WHOLE,
            month -> read(month, flows.value(), days),
            FleetReading::plus);
    NavigableMap<LocalDate, double[][]> underWay = Overnight.settle(reading.byDate());
    List<Day> training = days.with(Day.Role.TRAINING);
    List<double[][]> trainingUnderWay =
        training.stream().map(day -> underWay.get(day.date())).toList();
    int size =
        settings
            .get(BuildKeys.FLEET_SIZE)
            .orElseGet(
                () -> FleetEstimate.size(trainingUnderWay, settings.get(BuildKeys.PEAK_OCCUPANCY)));
    Map<LocalDate, FleetState[]> states = new HashMap<>();
    DemandTensor dropoffs = step.demand().dropoffs();
    double[][][] standing =
        IntStream.range(0, city.slots().perDay())
            .mapToObj(slot -> city.at(slot).overlapWith(city.at(slot + 1)))
            .toArray(double[][][]::new);
    for (Map.Entry<LocalDate, double[][]> day : underWay.entrySet()) {
      FleetState[] ofDay = new FleetState[day.getValue().length];
      for (int slot = 0; slot < ofDay.length; slot++) {
        double[] arrived =
            dropoffs.covers(day.getKey(), slot - 1)
                ? Vectors.product(
                    dropoffs.at(day.getKey(), slot - 1),
                    standing[Math.floorMod(slot - 1, ofDay.length)])
                : new double[day.getValue()[slot].length];
        ofDay[slot] = FleetEstimate.state(size, day.getValue()[slot], arrived);
      }
      states.put(day.getKey(), ofDay);
    }
    FleetHistory history = FleetHistory.of(states, city.slots());
    return Fleet.of(
        "estimate",
        city,
        history,
        reading,
        (window, movements) -> {
          double[] vacant = new double[city.at(window.slot()).size()];
          for (Day day : training) {
            if (day.type().equals(window.dayType())) {
              Vectors.addScaled(vacant, 1, history.vacant().at(day.date(), window.slot()));
            }
          }
          return FleetEstimate.transition(
              movements.bySlot()[window.slot()], vacant, standing[window.slot()]);
        });
  }

  private static FleetReading<double[][]> read(
      Map<LocalDate, TripTally> month, TripFlows flows, Days days) {
    FleetReading<double[][]> reading = new FleetReading<>();
    month.forEach(
        (date, tally) -> {
          if (days.roleOf(date) != Day.Role.MISSING) {
            TripFlows.Reading day = flows.read(tally);
            reading.byDate().put(date, day.underWay());
            if (days.roleOf(date) == Day.Role.TRAINING) {
              reading.learn(days.on(date), day.movements());
            }
          }
        });
    return reading;
  }
}
