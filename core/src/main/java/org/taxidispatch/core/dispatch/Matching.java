package org.taxidispatch.core.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.pooling.InsertionMatcher;
import org.taxidispatch.core.foundations.extensions.Extensions;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.VehicleValue;

/** Holds the rounds of one engine's matcher, and tells why those who give up were not served. */
final class Matching {
  private final DispatchRules rules;
  private final List<Vehicle> vehicles;
  private final DispatchListener listener;
  private final Matcher matcher;
  private final boolean revises;
  private final VehiclePool pool;
  private final VehiclePool leftOver;

  /** Null unless the matcher shares rides. */
  private final @Nullable PooledMatching pooled;

  Matching(
      DispatchRules rules, List<Vehicle> vehicles, Matcher matcher, DispatchListener listener) {
    this.rules = rules;
    this.vehicles = vehicles;
    this.listener = listener;
    this.matcher = matcher;
    revises = guarded(matcher, matcher::revises);
    pool =
        VehiclePool.forMatcher(
            rules,
            vehicles,
            guarded(matcher, () -> matcher.freeWithinSeconds(rules.operations().settings())),
            revises);
    leftOver = pool.holdsOnlyFree() ? pool : VehiclePool.leftOver(rules, vehicles);
    pooled =
        matcher instanceof InsertionMatcher sharing
            ? new PooledMatching(rules, vehicles, sharing)
            : null;
  }

  /**
   * Takes the riders who get a vehicle or give up off the waiting list, and returns those who gave
   * up.
   */
  List<Request> match(int second, List<Request> waiting, VehicleValue value) {
    List<Request> unmatched =
        pooled == null
            ? matchAlone(second, waiting, value)
            : matchSharing(pooled, second, waiting, value);
    waiting.clear();
    List<Request> lost = new ArrayList<>();
    for (Request request : unmatched) {
      (request.second() + rules.patienceSeconds() - second < rules.matchSeconds() ? lost : waiting)
          .add(request);
    }
    if (!lost.isEmpty()) {
      leftOver.refresh(second);
      boolean anyFree = !leftOver.isEmpty();
      List<Vehicle> electric =
          rules.operations().charging().chargers().isEmpty()
              ? List.of()
              : vehicles.stream()
                  .filter(
                      vehicle ->
                          vehicle.isElectric() && vehicle.isOnDuty() && vehicle.tasks().isEmpty())
                  .toList();
      for (Request request : lost) {
        DispatchListener.Loss reason = anyFree ? reason(request) : DispatchListener.Loss.ALL_BUSY;
        boolean lowCharge =
            reason != DispatchListener.Loss.PASSED_OVER
                && electric.stream().anyMatch(vehicle -> couldCome(vehicle, request, second));
        listener.lost(request, lowCharge ? DispatchListener.Loss.LOW_CHARGE : reason);
      }
    }
    return lost;
  }

  /**
   * Gives a party the vehicle that it was promised, after that one's other rides unless it fits
   * among them.
   */
  void promise(Vehicle vehicle, Request request, int second) {
    if (pooled == null || !pooled.promise(vehicle, request, second)) {
      vehicle.promise(request, second);
    }
  }

  private List<Request> matchSharing(
      PooledMatching sharing, int second, List<Request> waiting, VehicleValue value) {
    List<Request> unmatched =
        new ArrayList<>(
            matchAlone(
                second,
                waiting.stream().filter(request -> !Task.isShareable(request)).toList(),
                value));
    unmatched.addAll(
        sharing.match(second, waiting.stream().filter(Task::isShareable).toList(), value));
    return unmatched;
  }

  private List<Request> matchAlone(int second, List<Request> waiting, VehicleValue value) {
    if (waiting.isEmpty() && !revises) {
      return List.of();
    }
    pool.valueBy(value);
    pool.refresh(second);
    MatchingRound round = new MatchingRound(second, rules, vehicles, pool, revises, waiting);
    if (round.riders().isEmpty()) {
      return List.of();
    }
    return guarded(
        matcher,
        () -> {
          matcher.match(round);
          return round.close();
        });
  }

  /** Whether only its battery kept it from coming within the rider's patience. */
  private boolean couldCome(Vehicle vehicle, Request request, int second) {
    Point place = vehicle.positionAt(second);
    return vehicle.seats >= request.party()
        && place.kmTo(request.from()) <= 2 * rules.reachKm(request, request.second())
        && rules.travel().seconds(place, request.from(), second) <= rules.patienceSeconds()
        && (vehicle.isCharging() || !vehicle.range().covers(Task.of(request), second));
  }

  private DispatchListener.Loss reason(Request request) {
    if (leftOver.earliest(request, 1).isEmpty()) {
      return DispatchListener.Loss.TOO_FAR;
    }
    return leftOver.earliest(request, request.party()).isEmpty()
        ? DispatchListener.Loss.TOO_SMALL
        : DispatchListener.Loss.PASSED_OVER;
  }

  static <T> T guarded(Matcher matcher, Supplier<T> call) {
    return Extensions.guarded(() -> Extensions.describe("matcher", matcher), call);
  }
}
