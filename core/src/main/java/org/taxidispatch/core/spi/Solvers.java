package org.taxidispatch.core.spi;

import java.util.function.Supplier;
import org.taxidispatch.core.foundations.model.BalancingEngine;

/** All that policies solve with. The native one loads only when it is first asked for. */
public record Solvers(BalancingEngine balancing, Supplier<LinearProgram> programs) {}
