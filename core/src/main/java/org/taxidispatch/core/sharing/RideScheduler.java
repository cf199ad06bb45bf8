package org.taxidispatch.core.sharing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.LinearProgram;

/**
 * Solves a round as a choice of one group per car. Prices on the requests give a bound and guide a
 * local search. If a gap remains, SCIP solves the integer program over the groups that could still
 * improve on the best schedule.
 */
public final class RideScheduler {
  private static final int PRICE_ROUNDS = 1000;
  private static final int SETTLING_ROUNDS = 8;
  private static final int MOST_GROUPS = 5000;

  private final List<GroupSearch> searches;
  private final double rewardKm;
  private final Set<Group> seen = new LinkedHashSet<>();
  private List<Group> best = List.of();
  private double bound = Double.POSITIVE_INFINITY;
  private double[] boundPrices;

  /**
   * A valid schedule, however early the search stopped.
   *
   * @param stops for each car that picks anyone up, by its index
   * @param gap how far the best possible schedule may be above this one, as a share of the bound
   */
  public record Schedule(Map<Integer, List<RideProblem.Stop>> stops, double value, double gap) {}

  private RideScheduler(RideProblem problem) {
    rewardKm = problem.rewardKm();
    boolean[][] similar = problem.similarRequests();
    searches =
        IntStream.range(0, problem.cars().size())
            .mapToObj(car -> new GroupSearch(problem, similar, car))
            .filter(search -> search.choices() > 0)
            .sorted(Comparator.comparingInt(GroupSearch::choices))
            .toList();
    boundPrices = new double[problem.requests().size()];
  }

  public static Schedule solve(
      RideProblem problem, double gap, Duration limit, Supplier<LinearProgram> programs) {
    long deadlineNanos = System.nanoTime() + limit.toNanos();
    RideScheduler scheduler = new RideScheduler(problem);
    scheduler.price(gap, deadlineNanos);
    if (scheduler.gap() > gap && System.nanoTime() < deadlineNanos) {
      scheduler.branch(gap, deadlineNanos, programs);
    }
    Map<Integer, List<RideProblem.Stop>> stops = new TreeMap<>();
    scheduler.best.forEach(
        group ->
            stops.put(
                group.car(),
                problem.order(group.car(), group.requests().toIntArray()).orElseThrow()));
    return new Schedule(stops, value(scheduler.best), scheduler.gap());
  }

  /**
   * Subgradient steps: a request that several cars want gets dearer, and one that none wants
   * cheaper.
   */
  private void price(double gap, long deadlineNanos) {
    double[] prices = firstPrices();
    double[] direction = new double[prices.length];
    double stride = 1;
    Exchanges exchanges = null;
    for (int round = 0;
        round == 0 || (round < PRICE_ROUNDS && gap() > gap && System.nanoTime() < deadlineNanos);
        round++) {
      double total = Vectors.sum(prices);
      double[] excess = DoubleStream.generate(() -> -1).limit(prices.length).toArray();
      for (GroupSearch search : searches) {
        Group group = search.best(prices);
        total += group.gain(prices);
        group.requests().forEach(request -> excess[request]++);
        seen.add(group);
      }
      stride *= total < bound ? 1.02 : 0.95;
      if (total < bound) {
        bound = total;
        boundPrices = prices.clone();
      }
      if (round % 4 == 0) {
        List<Group> filled = fill(prices);
        if (exchanges == null || value(filled) > value(best)) {
          exchanges = new Exchanges(searches, filled, prices.length, rewardKm);
        }
        offer(filled);
      } else if (round > SETTLING_ROUNDS && exchanges != null) {
        exchanges.sweep(boundPrices);
        offer(exchanges.groups());
      }
      Arrays.setAll(
          direction, i -> prices[i] <= 0 && excess[i] < 0 ? 0 : excess[i] + 0.5 * direction[i]);
      double step =
          Math.min(1.5, stride)
              * (total - value(best))
              / Math.max(1, Vectors.dot(direction, direction));
      Arrays.setAll(prices, i -> Math.max(0, prices[i] + step * direction[i]));
    }
  }

  /**
   * With cars to spare, a request is worth what its best car earns from it. With too few, it starts
   * free.
   */
  private double[] firstPrices() {
    double[] prices = new double[boundPrices.length];
    if (searches.size() >= prices.length) {
      searches.forEach(search -> search.raiseToValues(prices));
    }
    return prices;
  }

  /**
   * Cars choose in turn at the given prices, and then again at no price from their own and the
   * unserved.
   */
  private List<Group> fill(double[] prices) {
    List<Group> groups = new ArrayList<>();
    double[] open = Vectors.scaled(0.97, prices);
    for (GroupSearch search : searches) {
      groups.add(take(search, open));
    }
    Arrays.setAll(open, i -> open[i] == Double.POSITIVE_INFINITY ? open[i] : 0);
    for (int i = 0; i < groups.size(); i++) {
      groups.get(i).requests().forEach(request -> open[request] = 0);
      groups.set(i, take(searches.get(i), open));
    }
    seen.addAll(groups);
    return groups;
  }

  private static Group take(GroupSearch search, double[] prices) {
    Group group = search.best(prices);
    group.requests().forEach(request -> prices[request] = Double.POSITIVE_INFINITY);
    return group;
  }

  private void branch(double gap, long deadlineNanos, Supplier<LinearProgram> programs) {
    // A group that gives up more than the whole gap at the bound's prices is in no better schedule.
    Set<Group> pool = new LinkedHashSet<>();
    for (GroupSearch search : searches) {
      pool.addAll(
          search.above(
              boundPrices,
              search.best(boundPrices).gain(boundPrices) - (bound - value(best)) - 1e-9,
              MOST_GROUPS - pool.size()));
    }
    boolean complete = pool.size() < MOST_GROUPS;
    List<Group> groups =
        Stream.concat(best.stream(), (complete ? pool : seen).stream())
            .filter(group -> !group.requests().isEmpty())
            .distinct()
            .toList();
    try (LinearProgram program = programs.get()) {
      Map<Integer, LinearProgram.Row> once = new HashMap<>();
      for (Group group : groups) {
        int variable = program.binary(-group.value());
        Stream.concat(Stream.of(-1 - group.car()), group.requests().intStream().boxed())
            .forEach(
                item -> once.computeIfAbsent(item, key -> program.row(0, 1)).plus(1, variable));
      }
      program
          .minimise(complete ? gap : gap / 4, Duration.ofNanos(deadlineNanos - System.nanoTime()))
          .ifPresent(
              solution -> {
                offer(
                    IntStream.range(0, groups.size())
                        .filter(i -> solution.values()[i] > 0.5)
                        .mapToObj(groups::get)
                        .toList());
                bound = complete ? Math.min(bound, -solution.lowerBound()) : bound;
              });
    }
  }

  private void offer(List<Group> groups) {
    if (value(groups) > value(best)) {
      best = groups.stream().filter(group -> !group.requests().isEmpty()).toList();
    }
  }

  private double gap() {
    return Math.max(0, bound - value(best) - 1e-9) / Math.max(1e-9, bound);
  }

  private static double value(List<Group> groups) {
    return groups.stream().mapToDouble(Group::value).sum();
  }
}
