package org.taxidispatch.core.dispatch.policies.shortfall;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.taxidispatch.core.dispatch.policies.extras.Spacing;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.VehicleValue;

/**
 * {@link Shortfall} for a matcher that assigns a whole round. One plan gives both the moves and the
 * prices that the matcher pays for vehicles.
 */
record BatchShortfall(Shortfall.Options options, double orderKm) implements Decider {
  /** A later move counts for less, since the need for it may pass. */
  private static final double LATER_SHARE = 0.7;

  /** The seconds of waiting that the matcher accepts in order to save the plan one km. */
  private static final double SECONDS_PER_KM = 35;

  /**
   * The weight of the empty space that a vehicle leaves behind. Batch matching seldom needs two
   * idle vehicles that stand close together, so this is higher than usual, and such vehicles are
   * sent away first.
   */
  private static final double LEAVING_SHARE = 1.5;

  /**
   * On a street grid, a relay of short moves often drives exactly as far as one long move. The
   * relay closes the gap sooner, so this cost for each squared km settles the tie in its favour.
   */
  private static final double LONG_MOVE_COST = 1e-6;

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
        new Spacing(options.gapWeight(), LEAVING_SHARE, Spacing.USUAL_WIDEST_GAP_KM)
            .orders(situation, new int[][][] {plan.newMoves()}, plan.goingOn()));
  }

  @Override
  public VehicleValue vehicleValue(Supplier<Situation> now) {
    Situation situation = now.get();
    return VehicleValue.byRegion(
        situation.regions(),
        Vectors.scaled(SECONDS_PER_KM, plan(situation).worthKm()),
        RegionNeeds.widthKm(situation, situation.outlook().updated()),
        SECONDS_PER_KM * orderKm);
  }

  private NeedFlow plan(Situation situation) {
    Outlook outlook = situation.outlook().updated();
    // The price grows in wider regions, since the next vehicle is farther away.
    double priceKm =
        options.priceKm()
            * RegionNeeds.loadFactor(situation, outlook)
            * RegionNeeds.widthKm(situation, outlook)
            / RegionNeeds.PLAIN_WIDTH_KM
            * NeedFlow.Costs.offsetOf(orderKm);
    return new NeedFlow(
        situation,
        options.needs().byStep(situation, outlook),
        new NeedFlow.Costs(
            Vectors.filled(options.needs().steps(), priceKm),
            orderKm,
            LATER_SHARE,
            BatchShortfall::chargedKm));
  }

  static double chargedKm(double km) {
    return km + LONG_MOVE_COST * km * km;
  }
}
