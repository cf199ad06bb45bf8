package org.taxidispatch.solver;

import java.util.List;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.spi.Solvers;
import org.taxidispatch.solver.interior.InteriorPointEngine;
import org.taxidispatch.solver.scip.ScipEngine;
import org.taxidispatch.solver.scip.ScipProgram;

/** Lists the engines. */
public final class Engines {
  public static final List<String> NAMES = List.of(InteriorPointEngine.NAME, ScipEngine.NAME);

  /** Engines aim below the promised gap, so that stalling just short of the aim is no failure. */
  private static final double AIM = 0.5;

  private Engines() {}

  /** An engine that closes the given relative gap. */
  public static BalancingEngine named(String name, double gap) {
    BalancingEngine scip = new ScipEngine(AIM * gap);
    return switch (name) {
      case InteriorPointEngine.NAME ->
          new FallbackEngine(new InteriorPointEngine(AIM * gap), scip, gap);
      case ScipEngine.NAME -> scip;
      default ->
          throw new InputException("There is no engine '" + name + "'; choose from " + NAMES + ".");
    };
  }

  /** The named engine for the balancing model, with SCIP for linear programs. */
  public static Solvers all(String name, double gap) {
    return new Solvers(named(name, gap), ScipProgram::new);
  }
}
