/** The engines, chosen by name. */
@NullMarked
package org.taxidispatch.solver;

import org.jspecify.annotations.NullMarked;
