package org.taxidispatch.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.jobs.inputs.problems.ProblemFile;
import org.taxidispatch.jobs.outputs.answers.Answer;
import org.taxidispatch.solver.Engines;

/** Each problem file on both engines: one thread, a warm JVM, and nothing kept between solves. */
public final class SolverBenchmark {
  private SolverBenchmark() {}

  public static void main(String[] files) throws IOException {
    Engine fast = Engines.named("fast", 1e-6);
    for (String file : files) {
      BalancingProblem problem = ProblemFile.parse(Files.readAllBytes(Path.of(file)));
      double millis = Timing.medianMillis(300, 201, () -> Answer.to(problem, fast));
      System.out.printf(
          "%s: fast, median %.2f ms, cost %.2f; scip %.0f ms%n",
          Path.of(file).getFileName(),
          millis,
          Answer.to(problem, fast).cost(),
          Answer.to(problem, Engines.named("scip", 1e-6)).solveMillis());
    }
  }
}
