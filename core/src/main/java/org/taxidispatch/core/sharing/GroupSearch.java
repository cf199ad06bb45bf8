package org.taxidispatch.core.sharing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Searches one car's groups, depth first, when each request has a price. */
final class GroupSearch {
  private final RideProblem problem;
  private final int car;
  private final int seats;
  private final int mostPickups;
  private final double[] values;
  private final int[] allowed;
  private final int[] chosen;
  private double[] gains = {};
  private double threshold;
  private DoubleUnaryOperator nextThreshold = DoubleUnaryOperator.identity();
  private final List<Group> found = new ArrayList<>();
  private int mostFound;

  GroupSearch(RideProblem problem, int car) {
    this.problem = problem;
    this.car = car;
    seats = problem.seats(car);
    mostPickups = Math.max(0, Math.min(seats, problem.mostPickups(car)));
    values =
        IntStream.range(0, problem.requests().size())
            .mapToDouble(request -> problem.value(car, request))
            .toArray();
    allowed = IntStream.range(0, values.length).filter(request -> values[request] > 0).toArray();
    chosen = new int[mostPickups];
  }

  int choices() {
    return allowed.length;
  }

  void raiseToValues(double[] prices) {
    for (int request : allowed) {
      prices[request] = Math.max(prices[request], values[request]);
    }
  }

  /**
   * The group that earns most after paying for its requests; it may be empty. An infinite price
   * bars a request.
   */
  Group best(double[] prices) {
    search(prices, 0, 0, DoubleUnaryOperator.identity(), Integer.MAX_VALUE);
    return found.isEmpty() ? new Group(car, List.of(), 0) : found.get(found.size() - 1);
  }

  /** Up to so many of the groups that earn more than some amount after paying. */
  List<Group> above(double[] prices, double amount, int most) {
    search(prices, Double.NEGATIVE_INFINITY, amount, gain -> amount, most);
    return List.copyOf(found);
  }

  private void search(
      double[] prices,
      double leastGain,
      double firstThreshold,
      DoubleUnaryOperator next,
      int most) {
    double[] own = new double[values.length];
    int[] candidates = new int[allowed.length];
    int count = 0;
    for (int request : allowed) {
      own[request] = values[request] - prices[request];
      if (own[request] > leastGain) {
        candidates[count++] = request;
      }
    }
    IntArrays.unstableSort(
        candidates, 0, count, (first, second) -> Double.compare(own[second], own[first]));
    gains = own;
    threshold = firstThreshold;
    nextThreshold = next;
    mostFound = most;
    found.clear();
    extend(candidates, count, 0, seats, 0);
  }

  private void extend(int[] candidates, int count, int depth, int free, double gain) {
    int room = Math.min(mostPickups - depth, free);
    for (int i = 0; i < count && room > 0 && found.size() < mostFound; i++) {
      // Candidates are in order of gain, so the next few are the most that can still be added.
      double hope = gain + gains[candidates[i]];
      for (int k = i + 1; k < Math.min(count, i + room); k++) {
        hope += Math.max(0, gains[candidates[k]]);
      }
      if (hope <= threshold) {
        return;
      }
      RideProblem.Party party = problem.requests().get(candidates[i]);
      chosen[depth] = candidates[i];
      double total = gain + gains[candidates[i]];
      if (total > threshold && !keep(depth + 1, total)) {
        continue;
      }
      int left = free - party.size();
      int[] rest = new int[room > 1 && left > 0 ? count - i : 0];
      int kept = 0;
      for (int k = i + 1; k < count && rest.length > 0; k++) {
        RideProblem.Party other = problem.requests().get(candidates[k]);
        if (other.size() <= left && problem.areSimilar(party, other)) {
          rest[kept++] = candidates[k];
        }
      }
      extend(rest, kept, depth + 1, left, total);
    }
  }

  /** False if the chosen group has no order of stops; then no larger one has. */
  private boolean keep(int size, double gain) {
    int[] group = Arrays.copyOf(chosen, size);
    if (problem.order(car, group).isEmpty()) {
      return false;
    }
    found.add(
        new Group(
            car,
            Arrays.stream(group).sorted().boxed().toList(),
            Arrays.stream(group).mapToDouble(request -> values[request]).sum()));
    threshold = nextThreshold.applyAsDouble(gain);
    return true;
  }
}
