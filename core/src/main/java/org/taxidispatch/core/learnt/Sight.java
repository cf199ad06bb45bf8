package org.taxidispatch.core.learnt;

/** What a policy is told of demand. */
public enum Sight {
  FORECAST,
  /** Every set is moved onto the demand that came. No real policy has this; it is a reference. */
  TRUE_DEMAND
}
