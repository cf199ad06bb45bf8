package org.taxidispatch.core.dispatch;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.pooling.InsertionMatcher;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Matcher;

/**
 * All that an engine needs besides its state. The matcher and the policy serve one engine only.
 *
 * @param rebalancing null if no policy is asked, so that vehicles move only for riders
 */
public record EngineSetup(
    DispatchRules rules,
    EngineCalendar calendar,
    Matcher matcher,
    @Nullable Rebalancing rebalancing) {
  /**
   * A policy at work.
   *
   * @param sharing applies only if the policy shares rides
   */
  public record Rebalancing(Decider policy, SituationSource situations, SharedRides sharing) {
    public boolean sharesRides() {
      return sharing.options().enabled() && policy.sharesRides();
    }
  }

  /**
   * Whether the policy's own way of sharing rides applies. A matcher that shares them comes first.
   */
  public boolean policySharesRides() {
    return rebalancing != null
        && rebalancing.sharesRides()
        && !(matcher instanceof InsertionMatcher);
  }

  /** The time between the policy's decisions. */
  public int decideSeconds() {
    return 60
        * (rebalancing == null
            ? rules.decideMinutes()
            : rebalancing.policy().decideMinutes().orElse(rules.decideMinutes()));
  }

  /** The time between rounds of matching. */
  public int roundSeconds() {
    return rebalancing != null && policySharesRides()
        ? 60 * rebalancing.sharing().options().roundMinutes()
        : rules.matchSeconds();
  }

  /** With a new instance of the matcher that the rules name. */
  public EngineSetup(
      DispatchRules rules, EngineCalendar calendar, @Nullable Rebalancing rebalancing) {
    this(rules, calendar, Matchers.named(rules.operations().matcher()), rebalancing);
  }
}
