package org.taxidispatch.core.model;

import java.util.function.Supplier;

/** All that policies solve with. The native one loads only when it is first asked for. */
public record Solvers(
    Engine balancing, ShortfallSolver shortfall, Supplier<LinearProgram> programs) {}
