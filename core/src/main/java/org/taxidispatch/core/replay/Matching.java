package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.taxidispatch.core.extensions.Extensions;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Worth;

/** Holds the rounds of one day's matcher, and tells why those who give up were not served. */
final class Matching {
  private final World world;
  private final List<Vehicle> vehicles;
  private final Journal journal;
  private final Matcher matcher;
  private final boolean revises;
  private final VehiclePool pool;
  private final VehiclePool leftOver;

  Matching(World world, List<Vehicle> vehicles, Matcher matcher, Journal journal) {
    this.world = world;
    this.vehicles = vehicles;
    this.journal = journal;
    this.matcher = matcher;
    revises = guarded(matcher, matcher::revises);
    pool =
        VehiclePool.forMatcher(
            world,
            vehicles,
            guarded(matcher, () -> matcher.freeWithinSeconds(world.operations().settings())),
            revises);
    leftOver = VehiclePool.leftOver(world, vehicles);
  }

  void valueBy(Worth worth) {
    pool.valueBy(worth);
  }

  /**
   * Takes the riders who get a vehicle or give up off the waiting list, and returns those who gave
   * up.
   */
  List<Request> match(int second, List<Request> waiting) {
    MatchingRound round = new MatchingRound(second, world, vehicles, pool, revises, waiting);
    if (round.riders().isEmpty()) {
      return List.of();
    }
    pool.refresh(second);
    List<Request> unmatched =
        guarded(
            matcher,
            () -> {
              matcher.match(round);
              return round.close();
            });
    waiting.clear();
    List<Request> lost = new ArrayList<>();
    for (Request request : unmatched) {
      (request.second() + world.patienceSeconds() - second < world.matchSeconds() ? lost : waiting)
          .add(request);
    }
    if (!lost.isEmpty()) {
      boolean anyFree = vehicles.stream().anyMatch(Vehicle::isAvailable);
      leftOver.refresh(second);
      lost.forEach(
          request -> journal.lost(request, anyFree ? reason(request) : Journal.Loss.ALL_BUSY));
    }
    return lost;
  }

  private Journal.Loss reason(Request request) {
    if (leftOver.earliest(request, 1).isEmpty()) {
      return Journal.Loss.TOO_FAR;
    }
    return leftOver.earliest(request, request.party()).isEmpty()
        ? Journal.Loss.TOO_SMALL
        : Journal.Loss.PASSED_OVER;
  }

  private static <T> T guarded(Matcher matcher, Supplier<T> call) {
    return Extensions.guarded(() -> Extensions.describe("matcher", matcher), call);
  }
}
