package org.taxidispatch.core.model;

import java.time.Duration;
import java.util.Optional;

/**
 * A linear program to minimise, with binary variables if need be. Variables are numbered from 0.
 * For one thread.
 */
public interface LinearProgram extends AutoCloseable {
  /** The values found, and a cost that none can beat. */
  record Solution(double[] values, double cost, double lowerBound) {}

  /** A constraint, to which terms are added. */
  interface Row {
    Row plus(double coefficient, int variable);
  }

  int variable(double lower, double upper, double cost);

  int binary(double cost);

  Row row(double lower, double upper);

  /** Empty if nothing feasible was found in time. */
  Optional<Solution> minimise(double gap, Duration limit);

  @Override
  void close();
}
