package org.taxidispatch.core.judging.trial;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time under one arm.
 *
 * @param fault why it does not count; null if it does
 */
public record Block(int number, Arm arm, Totals totals, @Nullable Fault fault)
    implements Serializable {
  /** What spoils a block. */
  public enum Fault {
    /** Rounds were missed. */
    DOWN,
    /** Rounds were held by something other than its arm. */
    WRONG_ARM,
    /** The arm's policy threw, and moved no vehicle. */
    POLICY_FAILED
  }
}
