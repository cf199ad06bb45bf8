/** Numerical helpers that know nothing of taxis. */
@NullMarked
package org.taxidispatch.core.math;

import org.jspecify.annotations.NullMarked;
