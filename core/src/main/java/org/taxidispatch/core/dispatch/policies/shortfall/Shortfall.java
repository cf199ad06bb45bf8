package org.taxidispatch.core.dispatch.policies.shortfall;

import java.util.List;
import java.util.OptionalInt;
import org.taxidispatch.core.dispatch.policies.extras.Spacing;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.ShortfallProblem;
import org.taxidispatch.core.foundations.model.ShortfallSolver;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;

/**
 * Moves vehicles wherever the fall in a region's worst expected shortfall is worth the empty km.
 */
record Shortfall(Options options, ShortfallSolver solver) implements Decider {

  /**
   * Its settings.
   *
   * @param priceKm what one vehicle of shortfall is worth at a load of 1
   * @param gapWeight see {@link Spacing}
   */
  record Options(double priceKm, int decideMinutes, RegionNeeds needs, double gapWeight) {}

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
    Outlook outlook = situation.outlook().updated();
    List<RegionNeeds.Need> needs = options.needs().byStep(situation, outlook);
    Plan plan =
        solver.solve(
            new ShortfallProblem(
                situation.fleet().vacant(),
                situation.horizon().roads().get(0),
                Vectors.concatenate(
                    needs.stream().map(RegionNeeds.Need::mean).toArray(double[][]::new)),
                Vectors.concatenate(
                    needs.stream().map(RegionNeeds.Need::deviation).toArray(double[][]::new)),
                options.priceKm() * RegionNeeds.loadFactor(situation, outlook)));
    Decision moves = Decision.spreading(situation, plan.flows().vehicles()[0]);
    return Decision.ordering(situation, new Spacing(options.gapWeight()).orders(moves))
        .solvedAs(plan, Double.NaN);
  }
}
