package org.taxidispatch.core.policy;

/** Decides where vacant vehicles go. One instance may serve many threads. */
public interface Policy {
  Decision decide(Situation situation);
}
