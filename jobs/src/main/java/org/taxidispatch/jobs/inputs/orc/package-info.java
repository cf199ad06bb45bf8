/** Trips as ORC. */
@NullMarked
package org.taxidispatch.jobs.inputs.orc;

import org.jspecify.annotations.NullMarked;
