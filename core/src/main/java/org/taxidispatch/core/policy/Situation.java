package org.taxidispatch.core.policy;

import java.util.Arrays;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Horizon;

/** All that a policy may see. */
public record Situation(FleetState fleet, Horizon horizon, Outlook outlook) {
  /** The flows in which whole moves are made now, and later slots keep the planned proportions. */
  public Flows carryOut(int[][] moves, double[][][] planned) {
    double[][][] proportions = planned.clone();
    proportions[0] =
        Arrays.stream(moves)
            .map(row -> Arrays.stream(row).asDoubleStream().toArray())
            .toArray(double[][]::new);
    return Flows.following(fleet, horizon, proportions);
  }
}
