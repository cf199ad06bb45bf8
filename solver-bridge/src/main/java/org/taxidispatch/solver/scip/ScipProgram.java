package org.taxidispatch.solver.scip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.spi.LinearProgram;

/** A linear or mixed program on SCIP. */
public final class ScipProgram implements LinearProgram {
  /** SCIP takes any number of this size for infinity. */
  private static final double LEAST_INFINITE = 1e20;

  /** A brief search has so many nodes up to so many variables, and otherwise only its root. */
  private static final int BRIEF_NODES = 500;

  private static final int MOST_BRANCHED_VARIABLES = 500;

  private final Scip scip = new Scip();
  private final List<MPVariable> variables = new ArrayList<>();
  private boolean brief;
  private boolean closed;

  /**
   * A program whose search is short, for a caller that solves many and needs no proof of the
   * optimum. It stops by counts, so it repeats exactly.
   */
  public static ScipProgram brief() {
    ScipProgram program = new ScipProgram();
    program.brief = true;
    return program;
  }

  @Override
  public int variable(double lower, double upper, double cost) {
    requireUsable(lower, upper, cost);
    variables.add(scip.variable(lower, upper, cost));
    return variables.size() - 1;
  }

  @Override
  public int integer(double lower, double upper, double cost) {
    int index = variable(lower, upper, cost);
    variables.get(index).setInteger(true);
    return index;
  }

  @Override
  public Row row(double lower, double upper) {
    requireUsable(lower, upper, 0);
    MPConstraint constraint = scip.row(lower, upper);
    return new Row() {
      @Override
      public Row plus(double coefficient, int variable) {
        requireUsable(0, 0, coefficient);
        if (coefficient != 0) {
          constraint.setCoefficient(
              variables.get(variable),
              coefficient + constraint.getCoefficient(variables.get(variable)));
        }
        return this;
      }
    };
  }

  @Override
  public Optional<Solution> minimise(double gap, Duration limit) {
    requireUsable(0, 0, gap);
    scip.stopAt(gap, limit);
    if (brief) {
      scip.searchBriefly(variables.size() <= MOST_BRANCHED_VARIABLES ? BRIEF_NODES : 1);
    }
    MPSolver.ResultStatus status = scip.minimise();
    if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
      return Optional.empty();
    }
    return Optional.of(
        new Solution(
            Scip.values(variables.toArray(MPVariable[]::new)), scip.cost(), scip.lowerBound()));
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      scip.close();
    }
  }

  /** SCIP ends the whole process on some bad numbers, and on memory that was freed. */
  private void requireUsable(double lower, double upper, double factor) {
    if (closed) {
      throw new IllegalStateException("it used a linear program after closing it");
    }
    if (!(lower <= upper) || lower >= LEAST_INFINITE || upper <= -LEAST_INFINITE) {
      throw new IllegalArgumentException(
          "it gave a linear program the bounds " + lower + " and " + upper);
    }
    if (!(Math.abs(factor) < LEAST_INFINITE)) {
      throw new IllegalArgumentException("it gave a linear program the number " + factor);
    }
  }
}
