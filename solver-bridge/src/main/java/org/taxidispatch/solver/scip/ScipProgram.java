package org.taxidispatch.solver.scip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.model.LinearProgram;

/** A linear or mixed program on SCIP. */
public final class ScipProgram implements LinearProgram {
  private final Scip scip = new Scip();
  private final List<MPVariable> variables = new ArrayList<>();

  @Override
  public int variable(double lower, double upper, double cost) {
    variables.add(scip.variable(lower, upper, cost));
    return variables.size() - 1;
  }

  @Override
  public int binary(double cost) {
    int index = variable(0, 1, cost);
    variables.get(index).setInteger(true);
    return index;
  }

  @Override
  public Row row(double lower, double upper) {
    MPConstraint constraint = scip.row(lower, upper);
    return new Row() {
      @Override
      public Row plus(double coefficient, int variable) {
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
    scip.stopAt(gap, limit);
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
    scip.close();
  }
}
