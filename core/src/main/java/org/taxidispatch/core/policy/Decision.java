package org.taxidispatch.core.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.WholeMoves;

/**
 * A policy's answer.
 *
 * @param moves whole vehicles by class, origin and destination, stays included
 * @param flows those moves and what the policy means to do in later slots
 * @param promisedCost the most that the policy expects the flows to cost, without the penalty; NaN
 *     if it promises nothing
 * @param plan the engine's answer before rounding, if an engine was used
 * @param chosenOrders one per vacant vehicle if the policy chose them itself, and otherwise none
 * @param slackSeats by how much a policy's limits on the ratio of demand to supply are broken; NaN
 *     if it has none
 */
public record Decision(
    int[][][] moves,
    Flows flows,
    double promisedCost,
    Optional<Plan> plan,
    List<Order> chosenOrders,
    double slackSeats) {
  /**
   * Rounds planned flows, given by class, and keeps their proportions in later slots. Slots that
   * they lack have no moves.
   */
  public static Decision following(Situation situation, List<double[][][]> planned) {
    int[][][] moves =
        planned.stream().map(flows -> WholeMoves.round(flows[0])).toArray(int[][][]::new);
    List<double[][][]> proportions = new ArrayList<>();
    for (int kind = 0; kind < moves.length; kind++) {
      double[][][] own = Flows.zeros(situation.horizon());
      System.arraycopy(planned.get(kind), 0, own, 0, planned.get(kind).length);
      own[0] =
          Arrays.stream(moves[kind])
              .map(row -> Arrays.stream(row).asDoubleStream().toArray())
              .toArray(double[][]::new);
      proportions.add(own);
    }
    return new Decision(
        moves,
        Flows.following(situation.classes(), situation.horizon(), proportions),
        Double.NaN,
        Optional.empty(),
        List.of(),
        Double.NaN);
  }

  /**
   * For a policy that plans only this slot's flows and knows no sizes: every class moves in the
   * same proportions.
   */
  public static Decision moving(Situation situation, double[][] flows) {
    Horizon now = new Horizon(situation.horizon().roads().subList(0, 1), List.of());
    return following(
        situation,
        situation.classes().stream()
            .map(each -> Flows.following(each.fleet(), now, new double[][][] {flows}).vehicles())
            .toList());
  }

  /** For a policy that gives each vacant vehicle its order. */
  public static Decision ordering(Situation situation, List<Order> orders) {
    int regions = situation.regions().size();
    List<double[][][]> counts =
        situation.classes().stream().map(each -> new double[1][regions][regions]).toList();
    for (int i = 0; i < orders.size(); i++) {
      Taxis.Vacant taxi = situation.taxis().vacant().get(i);
      counts.get(situation.classOf(taxi))[0][taxi.region()][orders.get(i).region()]++;
    }
    Decision counted = following(situation, counts);
    return new Decision(
        counted.moves, counted.flows, Double.NaN, Optional.empty(), orders, Double.NaN);
  }

  public Decision solvedAs(Plan solved, double promise) {
    return new Decision(moves, flows, promise, Optional.of(solved), chosenOrders, slackSeats);
  }

  public Decision withSlack(double seats) {
    return new Decision(moves, flows, promisedCost, plan, chosenOrders, seats);
  }

  /** An order for each vacant vehicle. Flows become orders by least total distance. */
  public List<Order> orders(Situation situation) {
    return chosenOrders.isEmpty() ? Assignment.orders(situation, moves) : chosenOrders;
  }
}
