package org.taxidispatch.core.policy;

import java.util.Optional;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.WholeMoves;

/** Every vehicle stays where it is. */
public final class NoMoves implements Policy {
  @Override
  public Decision decide(Situation situation) {
    Flows flows = Flows.staying(situation.fleet(), situation.horizon());
    return new Decision(WholeMoves.round(flows.vehicles()[0]), flows, Double.NaN, Optional.empty());
  }
}
