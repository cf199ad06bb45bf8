package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.core.learning.demand.TwoDayCounts;
import org.taxidispatch.core.learning.fleet.FleetEstimate;
import org.taxidispatch.core.learning.fleet.FleetHistory;
import org.taxidispatch.core.learning.fleet.Movements;
import org.taxidispatch.core.learning.fleet.TripFlows;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.learnt.RideFacts;
import org.taxidispatch.solver.algebra.Algebra;

/** Estimates the fleet from trips that have no vehicle ids. */
record EstimatedFleet(KeptSums.Keeper keeper, DemandStep step) {
  private static final String METHOD = "estimate";

  /** Also writes the transitions. */
  LearntFleet run(Settings settings, Cells cells, RideFacts rides) throws IOException {
    Tallies tallies = keeper.tallies();
    Days days = keeper.days();
    TripFlows flows = new TripFlows(step.city(), cells.shapes(), rides.untimedKmh(settings));
    BroadcastValue<TripFlows> shared = tallies.cluster().share(flows);
    // A speed that is learnt from the last weeks changes every night, and all these sums with it.
    KeptSums.Keeper steady =
        keeper.onlyIf(
            settings.get(BuildKeys.SPEED).isPresent()
                || rides.driving().speeds().meanKmh().isEmpty());
    String signature = signature(flows);
    NavigableMap<LocalDate, double[][]> underWay = countUnderWay(steady, signature, shared);
    List<Day> training = days.with(Day.Role.TRAINING);
    int size = settings.get(BuildKeys.FLEET_SIZE).orElse(rides.need().size());
    FleetHistory history = history(underWay, size);

    City city = step.city();
    Map<Window, double[]> vacant = new HashMap<>();
    for (Day day : training) {
      for (int slot = 0; slot < city.slots().perDay(); slot++) {
        double[] ofDay = history.vacant().at(day.date(), slot);
        Vectors.addScaled(
            vacant.computeIfAbsent(
                new Window(day.type(), slot), window -> new double[ofDay.length]),
            1,
            ofDay);
      }
    }
    TaskFiles store = tallies.store();
    // Each task ships a matrix for every slot, so there are no more tasks than keep the cores busy.
    List<TallyDateRange> stretches = tallies.stretches(training, 2 * tallies.cluster().cores());
    KeptSums sums =
        steady.keep(
            SumRow.MOVEMENTS,
            signature,
            stretches,
            stretch -> movements(stretch, shared.value(), days));
    int slots = city.slots().perDay();
    new TransitionStep(tallies.cluster(), keeper.draft(), city, days, METHOD)
        .run(
            stretches,
            stretch -> byType(sums.of(store.files(), stretch), slots),
            flows::noMovements,
            (window, movements) ->
                FleetEstimate.transition(
                    movements,
                    Objects.requireNonNull(vacant.get(window)),
                    standing(city, window.slot()),
                    Algebra.products()));
    return new LearntFleet(METHOD, history);
  }

  private static String signature(TripFlows flows) {
    return new Signature(
            DemandStep.signature(flows.city()),
            flows.speedKmh(),
            flows.cells().stream().map(Region::centre).toList())
        .finish();
  }

  private static NavigableMap<LocalDate, double[][]> countUnderWay(
      KeptSums.Keeper keeper, String signature, BroadcastValue<TripFlows> flows)
      throws IOException {
    Tallies tallies = keeper.tallies();
    Days days = keeper.days();
    TaskFiles store = tallies.store();
    List<TallyDateRange> stretches = tallies.stretches(days.withData(), tallies.cluster().tasks());
    KeptSums sums =
        keeper.keep(
            SumRow.UNDER_WAY,
            signature,
            stretches,
            stretch -> underWay(stretch, flows.value(), days));
    Map<LocalDate, double[][]> byDate = new HashMap<>();
    tallies
        .cluster()
        .<TallyDateRange, Map<String, double[][]>>reduce(
            "Estimating the fleet",
            "days",
            stretches,
            TallyDateRange::days,
            stretch -> sums.of(store.files(), stretch),
            Tallies::union)
        .forEach((date, counts) -> byDate.put(LocalDate.parse(date), counts));
    return TwoDayCounts.settle(byDate);
  }

  private FleetHistory history(Map<LocalDate, double[][]> underWay, int size) {
    City city = step.city();
    int slots = city.slots().perDay();
    Map<LocalDate, FleetState[]> states = new HashMap<>();
    underWay.keySet().forEach(date -> states.put(date, new FleetState[slots]));
    DemandTensor dropoffs = step.demand().dropoffs();
    IntStream.range(0, slots)
        .parallel()
        .forEach(
            slot -> {
              double[][] standing = standing(city, Math.floorMod(slot - 1, slots));
              underWay.forEach(
                  (date, day) -> {
                    double[] arrived =
                        dropoffs.covers(date, slot - 1)
                            ? Vectors.product(dropoffs.at(date, slot - 1), standing)
                            : new double[day[slot].length];
                    Objects.requireNonNull(states.get(date))[slot] =
                        FleetEstimate.state(size, day[slot], arrived);
                  });
            });
    return FleetHistory.of(states, city.slots());
  }

  private static double[][] standing(City city, int slot) {
    return city.at(slot).overlapWith(city.at(slot + 1));
  }

  private static Map<String, double[][]> underWay(
      Map<LocalDate, TripTally> tallies, TripFlows flows, Days days) {
    Map<String, double[][]> byDate = new HashMap<>();
    tallies.forEach(
        (date, tally) -> {
          if (days.roleOf(date).hasTrips()) {
            byDate.put(date.toString(), flows.underWay(tally));
          }
        });
    return byDate;
  }

  /** Each matrix is named by its slot, a space and its day type. */
  private static Map<String, double[][]> movements(
      Map<LocalDate, TripTally> tallies, TripFlows flows, Days days) {
    Map<String, Movements> byType = new HashMap<>();
    tallies.forEach(
        (date, tally) -> {
          if (days.roleOf(date) == Day.Role.TRAINING) {
            flows.addMovements(
                tally,
                byType.computeIfAbsent(
                    days.on(date).type(),
                    type -> Movements.none(flows.city().slots().perDay(), flows::noMovements)));
          }
        });
    Map<String, double[][]> named = new HashMap<>();
    byType.forEach(
        (type, movements) -> {
          for (int slot = 0; slot < movements.bySlot().length; slot++) {
            named.put(slot + " " + type, movements.bySlot()[slot]);
          }
        });
    return named;
  }

  private static Map<String, Movements> byType(Map<String, double[][]> named, int slots) {
    Map<String, Movements> byType = new HashMap<>();
    named.forEach(
        (name, matrix) -> {
          String[] slotAndType = name.split(" ", 2);
          Movements movements =
              byType.computeIfAbsent(slotAndType[1], type -> new Movements(new double[slots][][]));
          movements.bySlot()[Integer.parseInt(slotAndType[0])] = matrix;
        });
    return byType;
  }
}
