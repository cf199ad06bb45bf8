package org.taxidispatch.core.policy;

/** Every vehicle stays where it is. */
public final class NoMoves implements Policy {
  @Override
  public Decision decide(Situation situation) {
    return Decision.moving(
        situation, new double[situation.regions().size()][situation.regions().size()]);
  }
}
