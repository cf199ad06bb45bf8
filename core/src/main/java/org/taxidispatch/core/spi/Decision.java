package org.taxidispatch.core.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.VehicleClass;
import org.taxidispatch.core.foundations.model.WholeMoves;

/**
 * A policy's answer to one situation. Each factory throws an {@link IllegalArgumentException} if
 * the moves are impossible.
 */
@PublicApi
public final class Decision {
  private final Situation situation;
  private final int[][][] moves;

  /** Only an evaluation and the papers' policies ask for these, and they take long to work out. */
  private final Supplier<Flows> flows;

  private final List<Order> chosenOrders;
  private final Claims claims;

  /** What a policy says of its own decision. Figures that it does not give are NaN. */
  private record Claims(Optional<Plan> plan, double promisedCost, double slackSeats) {
    static final Claims NONE = new Claims(Optional.empty(), Double.NaN, Double.NaN);
  }

  private Decision(
      Situation situation,
      int[][][] moves,
      Supplier<Flows> flows,
      List<Order> chosenOrders,
      Claims claims) {
    this.situation = situation;
    this.moves = moves;
    this.flows = flows;
    this.chosenOrders = chosenOrders;
    this.claims = claims;
  }

  /** Every vehicle stays where it is. */
  public static Decision staying(Situation situation) {
    int regions = situation.regions().size();
    return spreading(situation, new double[regions][regions]);
  }

  /**
   * Sends so many vehicles from each region to each other one. The rest stay, and the diagonal is
   * ignored. The vehicles that are nearest to their destinations go.
   */
  public static Decision moving(Situation situation, int[][] vehicles) {
    return spreading(situation, MoveChecks.withStays(situation, vehicles));
  }

  /**
   * Spreads each region's vacant vehicles over the regions in the proportions of its row, and
   * rounds to whole vehicles. The diagonal is the part that stays, and a row of zeros stays whole.
   */
  public static Decision spreading(Situation situation, double[][] proportions) {
    MoveChecks.requireProportions(situation, proportions);
    Horizon now = new Horizon(situation.horizon().roads().subList(0, 1), List.of());
    List<double[][][]> planned = new ArrayList<>();
    for (VehicleClass each : situation.classes()) {
      planned.add(Flows.following(each.fleet(), now, new double[][][] {proportions}).vehicles());
    }
    return following(situation, planned);
  }

  /** Gives each of {@link Taxis#vacant} its own order, in the order of that list. */
  public static Decision ordering(Situation situation, List<Order> orders) {
    MoveChecks.requireOrders(situation, orders);
    int regions = situation.regions().size();
    int[][][] moves = new int[situation.mix().sizes().length][regions][regions];
    for (int i = 0; i < orders.size(); i++) {
      Taxis.Vacant taxi = situation.taxis().vacant().get(i);
      moves[situation.classOf(taxi)][taxi.region()][orders.get(i).region()]++;
    }
    return new Decision(
        situation,
        moves,
        () -> flowsOf(situation, moves, List.of()),
        List.copyOf(orders),
        Claims.NONE);
  }

  /**
   * Rounds planned flows, given by class, and keeps their proportions in later slots. Slots that
   * they lack have no moves.
   */
  @Internal
  public static Decision following(Situation situation, List<double[][][]> planned) {
    int[][][] moves = planned.stream().map(own -> WholeMoves.round(own[0])).toArray(int[][][]::new);
    return new Decision(
        situation, moves, () -> flowsOf(situation, moves, planned), List.of(), Claims.NONE);
  }

  private static Flows flowsOf(Situation situation, int[][][] moves, List<double[][][]> planned) {
    List<double[][][]> proportions = new ArrayList<>();
    for (int kind = 0; kind < moves.length; kind++) {
      double[][][] own = Flows.zeros(situation.horizon());
      if (!planned.isEmpty()) {
        System.arraycopy(planned.get(kind), 1, own, 1, planned.get(kind).length - 1);
      }
      for (int from = 0; from < own[0].length; from++) {
        int[] row = moves[kind][from];
        Arrays.setAll(own[0][from], to -> row[to]);
      }
      proportions.add(own);
    }
    return Flows.following(situation.classes(), situation.horizon(), proportions);
  }

  /** The whole vehicles that go from one region to another, or that stay if both are the same. */
  public int vehicles(int from, int to) {
    int vehicles = 0;
    for (int[][] ofClass : moves) {
      vehicles += ofClass[from][to];
    }
    return vehicles;
  }

  /** The situation that it answers. */
  @Internal
  public Situation situation() {
    return situation;
  }

  /** Whole vehicles by class, origin and destination, stays included. */
  @Internal
  public int[][][] moves() {
    return moves;
  }

  /** The moves, and what the policy means to do in later slots. Each call works them out. */
  @Internal
  public Flows flows() {
    return flows.get();
  }

  /** An order for each vacant vehicle if the policy chose them itself, and otherwise none. */
  @Internal
  public List<Order> chosenOrders() {
    return chosenOrders;
  }

  /** The engine's answer before rounding, if an engine was used. */
  @Internal
  public Optional<Plan> plan() {
    return claims.plan();
  }

  /**
   * The most that the policy expects the flows to cost, without the penalty; NaN if it promises
   * nothing.
   */
  @Internal
  public double promisedCost() {
    return claims.promisedCost();
  }

  /**
   * By how much the policy's limits on the ratio of demand to supply are broken; NaN if it has
   * none.
   */
  @Internal
  public double slackSeats() {
    return claims.slackSeats();
  }

  @Internal
  public Decision solvedAs(Plan plan, double promisedCost) {
    return new Decision(
        situation,
        moves,
        flows,
        chosenOrders,
        new Claims(Optional.of(plan), promisedCost, slackSeats()));
  }

  /** The same moves, made by these vehicles to these places. */
  @Internal
  public Decision withOrders(List<Order> orders) {
    return new Decision(situation, moves, flows, List.copyOf(orders), claims);
  }

  @Internal
  public Decision withSlack(double seats) {
    return new Decision(
        situation, moves, flows, chosenOrders, new Claims(plan(), promisedCost(), seats));
  }
}
