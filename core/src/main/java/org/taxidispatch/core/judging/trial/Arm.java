package org.taxidispatch.core.judging.trial;

/** One of the two ways to run a fleet that a trial compares. Differences are B less A. */
public enum Arm {
  A,
  B;

  public Arm other() {
    return this == A ? B : A;
  }
}
