package org.taxidispatch.core.dispatch.matching.pooling;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.DriveTimes;
import org.taxidispatch.core.spi.RouteMatcher;
import org.taxidispatch.core.spi.RouteRound;

/**
 * Riders, oldest first, are put where they add the least driving time. A ride that cannot be
 * shared, since it leaves the regions, goes by the rule {@code earliest}.
 */
public class InsertionMatcher implements RouteMatcher {

  static final Setting<Optional<Double>> MAX_DETOUR =
      new Setting<>(
          "pool.max-detour",
          "auto",
          "share",
          Values.number(0, 100).or("auto"),
          "A [shared ride](sharing.md) may take this much longer than the direct one with its"
              + " boarding. `auto` is "
              + Passenger.Limits.USUAL_DETOUR
              + ", unless the next is given.");
  static final Setting<Optional<Double>> MAX_DELAY =
      new Setting<>(
          "pool.max-delay-minutes",
          "off",
          "minutes",
          Values.number(0, 600).or("off"),
          "A rider arrives at most this much later than by a direct ride at once.");
  static final Setting<Integer> CANDIDATES =
      new Setting<>(
          "pool.candidates",
          "60",
          "vehicles",
          Values.whole(1, 10_000),
          "A rider is tried in this many of the nearest vehicles, and in four times as many if none"
              + " fits.");

  private final Int2ObjectMap<Passenger> known = new Int2ObjectOpenHashMap<>();

  /** The model by which the known passengers were timed. */
  private @Nullable DriveTimes knownBy;

  /** The direct time is from the vehicle's coming, and so includes the boarding. */
  static Passenger.Limits limits(
      SettingValues settings, int requestSecond, int patienceSeconds, double directSeconds) {
    Optional<Double> delayMinutes = settings.get(MAX_DELAY);
    Optional<Double> detour = Passenger.Limits.detour(settings.get(MAX_DETOUR), delayMinutes);
    return new Passenger.Limits(
        requestSecond + patienceSeconds,
        delayMinutes
            .map(minutes -> requestSecond + directSeconds + 60 * minutes)
            .orElse(Double.POSITIVE_INFINITY),
        detour.map(share -> (1 + share) * directSeconds).orElse(Double.POSITIVE_INFINITY));
  }

  /** An itinerary with one more party in its cheapest place; empty if it has none. */
  static Optional<Itinerary> inserting(Passenger rider, Itinerary plan) {
    Insertion search = new Insertion(rider, Double.POSITIVE_INFINITY);
    search.tryIn(plan, 0);
    return Optional.ofNullable(search.best());
  }

  @Override
  public String name() {
    return "insertion";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MAX_DETOUR, MAX_DELAY, CANDIDATES);
  }

  @Override
  public void route(RouteRound round) {
    PoolRound itineraries = open(round);
    share(itineraries, round.settings().get(CANDIDATES));
    itineraries.close();
  }

  @Override
  public void fit(RouteRound round, int vehicle) {
    PoolRound itineraries = open(round);
    inserting(itineraries.waiting().get(0), itineraries.itinerary(vehicle))
        .ifPresent(itineraries::replace);
    itineraries.close();
  }

  /** Driving time is the only cost. */
  Pricing pricing(RouteRound round) {
    return new Pricing(round.travel(), round.boardingSeconds(), 0, place -> 0);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing two models would cost more than timing the rides again.
  private PoolRound open(RouteRound round) {
    if (round.travel() != knownBy) {
      known.clear();
      knownBy = round.travel();
    }
    return new PoolRound(round, pricing(round), known);
  }

  void share(PoolRound round, int candidates) {
    for (Passenger rider : round.waiting()) {
      Itinerary best = cheapest(round, rider, round.nearest(rider, candidates), candidates).best();
      if (best != null) {
        round.replace(best);
      }
    }
  }

  /** Searches the nearest vehicles, and farther ones if none of those fits. */
  static Insertion cheapest(PoolRound round, Passenger rider, int[] nearest, int candidates) {
    Insertion search = new Insertion(rider, Double.POSITIVE_INFINITY);
    for (int vehicle : nearest) {
      search.tryIn(round.itinerary(vehicle), 0);
    }
    if (search.best() == null && nearest.length == candidates) {
      int[] farther = round.nearest(rider, 4 * candidates);
      for (int at = candidates; at < farther.length; at++) {
        search.tryIn(round.itinerary(farther[at]), 0);
      }
    }
    return search;
  }
}
