package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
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
    // A learnt speed moves a little every night. Rounded, it lets past months' sums serve again.
    double kmh =
        settings.get(BuildKeys.SPEED).orElse(Math.max(1, Math.rint(rides.untimedKmh(settings))));
    TripFlows flows = new TripFlows(step.city(), cells.shapes(), kmh);
    BroadcastValue<TripFlows> shared = tallies.cluster().share(flows);
    String signature = signature(flows);
    NavigableMap<LocalDate, double[][]> underWay = countUnderWay(signature, shared);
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
    List<TallyDateRange> stretches = tallies.stretches(training, tallies.cluster().tasks());
    KeptSums sums =
        keeper.keep(
            SumRow.MOVEMENTS,
            signature,
            stretches,
            (ofDays, into) -> addMovements(ofDays, shared.value(), days, into));
    int slots = city.slots().perDay();
    new TransitionStep(tallies.cluster(), keeper.draft(), city, days, METHOD)
        .run(
            stretches,
            some -> byType(sums.of(store.files(), some), slots),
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

  private NavigableMap<LocalDate, double[][]> countUnderWay(
      String signature, BroadcastValue<TripFlows> flows) throws IOException {
    Tallies tallies = keeper.tallies();
    Days days = keeper.days();
    TaskFiles store = tallies.store();
    List<TallyDateRange> stretches = tallies.stretches(days.withData(), tallies.cluster().tasks());
    KeptSums sums =
        keeper.keep(
            SumRow.UNDER_WAY,
            signature,
            stretches,
            (ofDays, into) ->
                ofDays.forEach(
                    (date, tally) -> {
                      if (days.roleOf(date).hasTrips()) {
                        into.put(date.toString(), flows.value().underWay(tally));
                      }
                    }));
    Map<LocalDate, double[][]> byDate = new HashMap<>();
    tallies
        .cluster()
        .<TallyDateRange, Map<String, double[][]>>reduce(
            "Estimating the fleet",
            "days",
            stretches,
            TallyDateRange::days,
            stretch -> sums.of(store.files(), List.of(stretch)),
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

  /** Each matrix is named by its slot, a space and its day type. */
  private static void addMovements(
      Map<LocalDate, TripTally> tallies, TripFlows flows, Days days, Map<String, double[][]> sums) {
    tallies.forEach(
        (date, tally) -> {
          if (days.roleOf(date) == Day.Role.TRAINING) {
            double[][][] bySlot = new double[flows.city().slots().perDay()][][];
            Arrays.setAll(
                bySlot,
                slot ->
                    sums.computeIfAbsent(
                        slot + " " + days.on(date).type(), name -> flows.noMovements(slot)));
            flows.addMovements(tally, new Movements(bySlot));
          }
        });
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
