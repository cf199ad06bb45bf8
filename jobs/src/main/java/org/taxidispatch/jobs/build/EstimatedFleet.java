package org.taxidispatch.jobs.build;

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
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Shared;

/** The fleet from trips alone. */
final class EstimatedFleet {
  private EstimatedFleet() {}

  static Fleet run(Job job, Tallies tallies, Cells cells, Days days, DemandStep step) {
    City city = step.city();
    Shared<TripFlows> flows =
        job.cluster()
            .share(new TripFlows(city, cells.shapes(), job.settings().get(BuildKeys.SPEED)));
    FleetReading<double[][]> reading =
        tallies.reduce(
            "Estimating the fleet",
            Month.Detail.WHOLE,
            month -> read(month, flows.value(), days),
            FleetReading::plus);
    NavigableMap<LocalDate, double[][]> underWay = Overnight.settle(reading.byDate());
    List<Day> training = days.with(Day.Role.TRAINING);
    int size =
        job.settings()
            .get(BuildKeys.FLEET_SIZE)
            .orElseGet(
                () ->
                    FleetEstimate.size(
                        training.stream().map(day -> underWay.get(day.date())).toList(),
                        job.settings().get(BuildKeys.PEAK_OCCUPANCY)));
    Map<LocalDate, FleetState[]> states = new HashMap<>();
    DemandTensor dropoffs = step.demand().dropoffs();
    double[][][] standing =
        IntStream.range(0, city.slots().perDay())
            .mapToObj(slot -> city.at(slot).overlapWith(city.at(slot + 1)))
            .toArray(double[][][]::new);
    underWay.forEach(
        (date, day) ->
            states.put(
                date,
                IntStream.range(0, day.length)
                    .mapToObj(
                        slot ->
                            FleetEstimate.state(
                                size,
                                day[slot],
                                dropoffs.covers(date, slot - 1)
                                    ? Vectors.product(
                                        dropoffs.at(date, slot - 1),
                                        standing[Math.floorMod(slot - 1, day.length)])
                                    : new double[day[slot].length]))
                    .toArray(FleetState[]::new)));
    FleetHistory history = FleetHistory.of(states, city.slots());
    return Fleet.of(
        "estimate",
        city,
        history,
        reading,
        (window, movements) -> {
          double[] vacant = new double[city.at(window.slot()).size()];
          training.stream()
              .filter(day -> day.type().equals(window.dayType()))
              .forEach(
                  day ->
                      Vectors.addScaled(vacant, 1, history.vacant().at(day.date(), window.slot())));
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
