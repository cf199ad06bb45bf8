package org.taxidispatch.jobs.stages.nightly;

/** How one measure moved overnight. */
record Drift(String measure, double expected, double observed) {
  /** The pickups of a day. */
  static final String VOLUME = "volume";

  /** The share of windows that the old sets covered. */
  static final String COVERAGE = "coverage";

  double change() {
    return observed / expected - 1;
  }

  /** More coverage than promised is no drift. */
  boolean exceeds(double limit) {
    return (measure.equals(COVERAGE) ? -change() : Math.abs(change())) > limit;
  }
}
