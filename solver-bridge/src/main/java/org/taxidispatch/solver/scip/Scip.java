package org.taxidispatch.solver.scip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.Arrays;

/** One SCIP model, whose native memory is freed on closing. For one thread. */
final class Scip implements AutoCloseable {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * In numerical trouble SCIP tries again with a thousandth of this. Its linear solver refuses less
   * than 1e-10, and says so on the terminal in a way that no setting silences.
   */
  private static final double TOLERANCE = 1.01e-7;

  /**
   * SCIP's own signal handler is off, since it would swallow Ctrl-C. The search is limited by
   * nodes, which repeats exactly where a time limit would not. Two checks of the linear programs
   * are off, since flows are made feasible afterwards; the dual check stays, since the bound relies
   * on it.
   */
  private static final String SETTINGS =
      """
      misc/catchctrlc = FALSE
      limits/nodes = 20000
      lp/checkprimfeas = FALSE
      lp/checkstability = FALSE
      """;

  private final MPSolver solver;
  private final MPSolverParameters parameters;

  static synchronized void loadLibrary() {
    try {
      Loader.loadNativeLibraries();
      // The loader hides its own failures, which show at the first call.
      MPSolver.infinity();
    } catch (LinkageError | RuntimeException cause) {
      throw new IllegalStateException(
          ("SCIP's native library did not load on %s %s (%s). It needs Linux with"
                  + " glibc or macOS, and a java.io.tmpdir that is writable and not"
                  + " mounted noexec.")
              .formatted(System.getProperty("os.name"), System.getProperty("os.arch"), cause),
          cause);
    }
  }

  Scip() {
    loadLibrary();
    solver =
        new MPSolver("dispatch", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, TOLERANCE);
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());

    solver.setSolverSpecificParametersAsString(SETTINGS);
  }

  MPVariable variable(double lower, double upper, double cost) {
    MPVariable variable = solver.makeNumVar(lower, upper, "");
    if (cost != 0) {
      charge(variable, cost);
    }
    return variable;
  }

  void charge(MPVariable variable, double cost) {
    solver.objective().setCoefficient(variable, cost);
  }

  MPVariable binary() {
    return solver.makeBoolVar("");
  }

  MPConstraint row(double lower, double upper) {
    return solver.makeConstraint(lower, upper);
  }

  MPSolver.ResultStatus minimise() {
    MPSolver.ResultStatus status = solver.solve(parameters);
    if (status == MPSolver.ResultStatus.ABNORMAL) {
      // Numerical trouble rarely comes back with presolving on and a looser tolerance.
      solver.reset();
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.PRESOLVE,
          MPSolverParameters.PresolveValues.PRESOLVE_ON.swigValue());
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, 10 * TOLERANCE);
      status = solver.solve(parameters);
    }
    return status;
  }

  void stopAt(double gap, Duration limit) {
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
    solver.setTimeLimit(Math.max(1, limit.toMillis()));
  }

  /** Searches so many nodes at most, with no cuts and no trial branches. */
  void searchBriefly(int nodes) {
    solver.setSolverSpecificParametersAsString(
        SETTINGS
            + "separating/maxroundsroot = 0\nbranching/mostinf/priority = 1000000\nlimits/nodes = "
            + nodes);
  }

  double cost() {
    return solver.objective().value();
  }

  double lowerBound() {
    return solver.objective().bestBound();
  }

  static double[] values(MPVariable[] variables) {
    return Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray();
  }

  @Override
  public void close() {
    parameters.delete();
    solver.delete();
  }
}
