/** Dense linear algebra on OpenBLAS, with EJML standing in where that does not load. */
@NullMarked
package org.taxidispatch.solver.algebra;

import org.jspecify.annotations.NullMarked;
