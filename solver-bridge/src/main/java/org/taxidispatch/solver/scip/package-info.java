/**
 * SCIP over JNI, through OR-Tools: tangent cuts for the balancing problem, and the linear programs
 * of polytopes.
 */
@NullMarked
package org.taxidispatch.solver.scip;

import org.jspecify.annotations.NullMarked;
