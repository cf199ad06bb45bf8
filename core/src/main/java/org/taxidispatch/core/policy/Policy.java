package org.taxidispatch.core.policy;

import java.util.OptionalInt;

/** Decides where vacant vehicles go. One instance may serve many threads. */
public interface Policy {
  Decision decide(Situation situation);

  /** The minutes between decisions in a replay, if the policy has a pace of its own. */
  default OptionalInt decideMinutes() {
    return OptionalInt.empty();
  }

  /** Whether riders share vehicles under it in a replay. */
  default boolean sharesRides() {
    return false;
  }
}
