/** Switchback trials: their schedule, what their blocks add up to, and what follows from that. */
@NullMarked
package org.taxidispatch.core.judging.trial;

import org.jspecify.annotations.NullMarked;
