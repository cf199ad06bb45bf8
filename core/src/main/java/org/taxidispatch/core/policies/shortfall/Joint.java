package org.taxidispatch.core.policies.shortfall;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.policies.extras.Spacing;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Worth;

/**
 * {@link Shortfall} for a matcher that assigns a whole round. One plan gives both the moves and the
 * prices that the matcher pays for vehicles.
 */
record Joint(Shortfall.Options options, double orderKm) implements Decider {
  /**
   * Regions up to this wide pay the price as it is set. In wider ones it grows, since the next
   * vehicle is farther away.
   */
  private static final double PLAIN_WIDTH_KM = 0.65;

  /** The waiting that the matcher accepts to save the plan a km. */
  private static final double SECONDS_PER_KM = 35;

  /**
   * The price rises with the cost of an order, as if that were spread over a move this long, so
   * that service stays as it was.
   */
  private static final double TYPICAL_MOVE_KM = 2;

  /**
   * With batches a huddle is of little use, so it matters more which vehicle leaves than where it
   * ends.
   */
  private static final double LEAVING_SHARE = 1.5;

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(options.decideMinutes());
  }

  @Override
  public boolean spacesVehicles() {
    return true;
  }

  @Override
  public Decision decide(Situation situation) {
    NeedFlow plan = plan(situation);
    return Decision.ordering(
        situation,
        new Spacing(options.gapWeight(), LEAVING_SHARE)
            .orders(situation, new int[][][] {plan.newMoves()}, plan.goingOn()));
  }

  @Override
  public Worth worth(Supplier<Situation> now) {
    Situation situation = now.get();
    return new Worth(
        new Surface(
            situation.regions(),
            Vectors.scaled(SECONDS_PER_KM, plan(situation).worthKm()),
            widthKm(situation, situation.outlook().updated())),
        SECONDS_PER_KM * orderKm);
  }

  private NeedFlow plan(Situation situation) {
    Outlook outlook = situation.outlook().updated();
    double priceKm =
        options.priceKm()
            * Needs.loadFactor(situation, outlook)
            * widthKm(situation, outlook)
            / PLAIN_WIDTH_KM
            * (1 + orderKm / TYPICAL_MOVE_KM);
    return new NeedFlow(situation, options.needs().byStep(situation, outlook), priceKm, orderKm);
  }

  /** That of the region in which the average rider asks. */
  private static double widthKm(Situation situation, Outlook outlook) {
    double[] pickups = Needs.nextPickups(outlook);
    double[] widthsKm =
        situation.regions().stream().mapToDouble(region -> Math.sqrt(region.areaKm2())).toArray();
    return Math.max(
        PLAIN_WIDTH_KM, Vectors.dot(pickups, widthsKm) / Math.max(1e-9, Vectors.sum(pickups)));
  }
}
