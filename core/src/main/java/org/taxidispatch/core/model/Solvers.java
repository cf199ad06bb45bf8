package org.taxidispatch.core.model;

import java.util.function.Supplier;

/** All that policies solve with. The native ones load only when they are first asked for. */
public record Solvers(
    Engine balancing,
    ShortfallProblem.Solver shortfall,
    Supplier<LinearProgram> programs,
    Supplier<FlowNetwork> networks) {}
