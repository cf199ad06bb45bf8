package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.placement.Board;
import org.taxidispatch.core.placement.PlacementDay;
import org.taxidispatch.core.placement.Placer;
import org.taxidispatch.core.placement.Placers;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.sharing.RideProblem;
import org.taxidispatch.core.sharing.RideScheduler;
import org.taxidispatch.solver.scip.OrToolsNetwork;
import org.taxidispatch.solver.scip.ScipProgram;

class MatchingTest {
  private final Random random = new Random(6);

  @Test
  void rideSchedulesMatchTryingEveryAssignment() {
    Supplier<Point> near = () -> new Point(random.nextDouble(2), random.nextDouble());
    Supplier<RideProblem.Party> party =
        () ->
            new RideProblem.Party(
                near.get(), near.get(), 1 + random.nextInt(3), random.nextDouble(0.5, 3));
    for (int trial = 0; trial < 40; trial++) {
      List<RideProblem.Party> leaving = List.of(party.get());
      RideProblem problem =
          new RideProblem(
              List.of(
                  new RideProblem.Car(near.get(), 4, List.of(), List.of()),
                  new RideProblem.Car(near.get(), 4 - leaving.get(0).size(), leaving, List.of()),
                  new RideProblem.Car(near.get(), 2, List.of(), List.of(party.get()))),
              Stream.generate(party).limit(6).toList(),
              5,
              1.2,
              3);
      double best =
          IntStream.range(0, 4096)
              .mapToDouble(
                  code ->
                      IntStream.range(0, 3)
                          .mapToDouble(
                              car ->
                                  value(
                                      problem,
                                      car,
                                      IntStream.range(0, 6)
                                          .filter(request -> (code >> 2 * request & 3) == car)
                                          .toArray()))
                          .sum())
              .max()
              .orElseThrow();
      RideScheduler.Schedule schedule =
          RideScheduler.solve(problem, 0, Duration.ofMinutes(1), ScipProgram::new);
      assertThat(schedule.value()).isCloseTo(best, within(1e-6));
      assertThat(schedule.gap()).isLessThan(1e-6);
      RideScheduler.Schedule hurried =
          RideScheduler.solve(problem, 0, Duration.ZERO, ScipProgram::new);
      assertThat(hurried.value()).isBetween(best * (1 - hurried.gap()) - 1e-6, best + 1e-6);
    }
  }

  private static double value(RideProblem problem, int car, int[] group) {
    boolean allowed =
        group.length <= problem.mostPickups(car)
            && Arrays.stream(group)
                .allMatch(
                    first ->
                        problem.value(car, first) > 0
                            && Arrays.stream(group)
                                .allMatch(
                                    second ->
                                        problem.areSimilar(
                                            problem.requests().get(first),
                                            problem.requests().get(second))));
    return allowed && problem.order(car, group).isPresent()
        ? Arrays.stream(group).mapToDouble(request -> problem.value(car, request)).sum()
        : -1e9;
  }

  @Test
  void fullCarsDropOffBeforeTheyPickUp() {
    RideProblem.Party leaving = new RideProblem.Party(new Point(0, 0), new Point(2, 0), 3, 0);
    RideProblem problem =
        new RideProblem(
            List.of(new RideProblem.Car(new Point(0, 0), 1, List.of(leaving), List.of())),
            List.of(new RideProblem.Party(new Point(1, 0), new Point(2, 1), 2, 9)),
            5,
            2,
            4);
    assertThat(problem.order(0, new int[] {0}))
        .contains(List.of(new RideProblem.Stop(false, 0), new RideProblem.Stop(true, 0)));
  }

  @Test
  void optIsTheBestOfAllPlacementsAndNoPolicyBeatsIt() {
    Board board = new Board(6, 5, 1);
    Map<String, Placer> placers = Placers.forDay(board, 5, 1);
    for (int trial = 0; trial < 100; trial++) {
      int[] vehicles = random.ints(3, 0, 30).toArray();
      int[] pickups = random.ints(random.nextInt(6), 0, 30).toArray();
      int best =
          Arrays.stream(board.around(vehicles[0]))
              .flatMap(
                  first ->
                      Arrays.stream(board.around(vehicles[1]))
                          .flatMap(
                              second ->
                                  Arrays.stream(board.around(vehicles[2]))
                                      .map(
                                          third ->
                                              PlacementDay.matched(
                                                  new int[] {first, second, third}, pickups))))
              .max()
              .orElseThrow();
      assertThat(PlacementDay.optimum(board, vehicles, pickups, OrToolsNetwork::new))
          .isEqualTo(best);
      for (Placer placer : placers.values()) {
        int[] placed = placer.place(pickups, vehicles);
        IntStream.range(0, 3)
            .forEach(i -> assertThat(board.around(vehicles[i])).contains(placed[i]));
        assertThat(PlacementDay.matched(placed, pickups)).isLessThanOrEqualTo(best);
      }
    }
  }
}
