/** Trips from GPS traces. */
@NullMarked
package org.taxidispatch.jobs.inputs.traces;

import org.jspecify.annotations.NullMarked;
