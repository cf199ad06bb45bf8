/**
 * The fast engine: a primal-dual interior point on the flow network. docs/engines.md derives its
 * equations.
 */
@NullMarked
package org.taxidispatch.solver.interior;

import org.jspecify.annotations.NullMarked;
