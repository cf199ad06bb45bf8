package org.taxidispatch.core.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.regions.Point;

/**
 * Chooses which of a region's vehicles make its moves, so that their total distance to the
 * destinations' centres is least.
 */
final class Assignment {
  private static final double NO_GAIN_KM = 1e-9;

  /** By vehicle and option; option 0 is to stay. */
  private final double[][] km;

  private final int[] chosen;

  private Assignment(double[][] km) {
    this.km = km;
    chosen = new int[km.length];
  }

  static List<Order> orders(Situation situation, int[][][] moves) {
    return orders(situation, moves, new double[situation.taxis().vacant().size()]);
  }

  /** As if each vacant vehicle had to drive so much farther on any move. */
  static List<Order> orders(Situation situation, int[][][] moves, double[] extraKm) {
    List<Taxis.Vacant> vacant = situation.taxis().vacant();
    int regions = situation.regions().size();
    boolean mixed = moves.length > 1;
    Order[] orders = new Order[vacant.size()];
    IntStream.range(0, orders.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i ->
                    (mixed ? situation.classOf(vacant.get(i)) * regions : 0)
                        + vacant.get(i).region()))
        .forEach(
            (group, members) -> {
              int from = group % regions;
              int[] row = moves[group / regions][from];
              int[] options =
                  IntStream.concat(
                          IntStream.of(from),
                          IntStream.range(0, regions).filter(to -> to != from && row[to] > 0))
                      .toArray();
              double[][] km = new double[members.size()][options.length];
              for (int option = 1; option < options.length; option++) {
                Point centre = situation.regions().get(options[option]).centre();
                for (int i = 0; i < km.length; i++) {
                  km[i][option] =
                      vacant.get(members.get(i)).position().kmTo(centre) + extraKm[members.get(i)];
                }
              }
              int[] chosen = choose(km, Arrays.stream(options).map(to -> row[to]).toArray());
              IntStream.range(0, chosen.length)
                  .forEach(
                      i ->
                          orders[members.get(i)] = new Order(options[chosen[i]], Optional.empty()));
            });
    return List.of(orders);
  }

  /** Each vehicle's option, with the given number on every option but the first. */
  static int[] choose(double[][] km, int[] counts) {
    Assignment assignment = new Assignment(km);
    for (int option = 1; option < counts.length; option++) {
      for (int unit = 0; unit < counts[option]; unit++) {
        assignment.sendOneMore(option, counts.length);
      }
    }
    return assignment.chosen;
  }

  /**
   * The cheapest chain of hand-overs from staying to the target, which keeps the choice optimal.
   */
  private void sendOneMore(int target, int options) {
    double[] cost = new double[options];
    Arrays.fill(cost, 1, options, Double.POSITIVE_INFINITY);
    int[] via = new int[options];
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int vehicle = 0; vehicle < km.length; vehicle++) {
        double base = cost[chosen[vehicle]] - km[vehicle][chosen[vehicle]];
        for (int option = 1; option < options; option++) {
          if (base + km[vehicle][option] < cost[option] - NO_GAIN_KM) {
            cost[option] = base + km[vehicle][option];
            via[option] = vehicle;
            improved = true;
          }
        }
      }
    }
    for (int option = target, hops = 0; option != 0 && hops < options; hops++) {
      int previous = chosen[via[option]];
      chosen[via[option]] = option;
      option = previous;
    }
  }
}
