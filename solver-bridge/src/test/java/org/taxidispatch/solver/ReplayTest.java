package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

class ReplayTest {
  @ParameterizedTest
  @ValueSource(strings = {"none", "nominal", "calibrated", "shortfall", "rhc", "hierarchical"})
  void theLawsOfTheRoadHoldAndTheFutureChangesNothing(String policy) {
    Random random = new Random(5);
    Supplier<Point> anywhere = () -> new Point(random.nextDouble(3), random.nextDouble());
    List<Request> requests =
        random
            .ints(1200, 0, Slots.DAY_SECONDS)
            .sorted()
            .mapToObj(
                second ->
                    new Request(
                        second, anywhere.get(), anywhere.get(), 1 + random.nextInt(3), null))
            .toList();
    List<Point> starts = Stream.generate(anywhere).limit(12).toList();
    Inspector whole = new Inspector(starts);
    ThreeRegions.replay(policy, starts, requests, whole, 4);
    assertThat(whole.ended).hasSameSizeAs(requests);
    assertThat(whole.mostParties > 1).isEqualTo(policy.equals("hierarchical"));
    Inspector morning = new Inspector(starts);
    ThreeRegions.replay(
        policy,
        starts,
        requests.stream().filter(request -> request.second() < 43_200).toList(),
        morning,
        4);
    assertThat(morning.legs.stream().filter(leg -> leg.endSecond() < 43_200))
        .isEqualTo(whole.legs.stream().filter(leg -> leg.endSecond() < 43_200).toList());
  }

  /** Checks each event as it comes. */
  private static final class Inspector implements DispatchListener {
    final List<Leg> legs = new ArrayList<>();
    final Set<Request> ended = new HashSet<>();
    final Map<Request, Integer> riding = new HashMap<>();
    final List<Point> positions;
    final double[] clocks;
    int mostParties;

    Inspector(List<Point> starts) {
      positions = new ArrayList<>(starts);
      clocks = new double[starts.size()];
    }

    @Override
    public void drove(Leg leg) {
      assertThat(leg.from()).isEqualTo(positions.set(leg.vehicle(), leg.to()));
      assertThat(leg.startSecond()).isGreaterThanOrEqualTo(clocks[leg.vehicle()]);
      assertThat(leg.km())
          .isCloseTo(leg.from().kmTo(leg.to()), within(1e-9))
          .isLessThanOrEqualTo((leg.endSecond() - leg.startSecond()) / 600 + 1e-9);
      clocks[leg.vehicle()] = leg.endSecond();
      legs.add(leg);
    }

    @Override
    public void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties) {
      assertThat(riding.put(request, vehicle)).isNull();
      assertThat(positions.get(vehicle)).isEqualTo(request.from());
      assertThat(second - request.second()).isBetween(0.0, 600.0 + 1e-6);
      List<Request> onBoard =
          riding.keySet().stream().filter(rider -> riding.get(rider) == vehicle).toList();
      assertThat(onBoard.stream().mapToInt(Request::party).sum())
          .isEqualTo(seatsInUse)
          .isLessThanOrEqualTo(4);
      assertThat(onBoard).allMatch(rider -> rider.to().kmTo(request.to()) <= 1.5);
      mostParties = Math.max(mostParties, parties);
    }

    @Override
    public void droppedOff(int vehicle, Request request, double second, double detourSeconds) {
      assertThat(riding.remove(request)).isEqualTo(vehicle);
      assertThat(positions.get(vehicle)).isEqualTo(request.to());
      assertThat(ended.add(request)).isTrue();
    }

    @Override
    public void lost(Request request, Loss reason) {
      assertThat(ended.add(request)).isTrue();
    }

    @Override
    public void decided(int second, Situation situation, Decision decision, double millis) {
      assertThat(situation.fleet().vehicles()).isEqualTo(clocks.length);
    }
  }
}
