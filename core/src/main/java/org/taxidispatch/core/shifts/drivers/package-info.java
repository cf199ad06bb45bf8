/** Gives the planned shifts to named drivers, with their cabs and breaks. */
@NullMarked
package org.taxidispatch.core.shifts.drivers;

import org.jspecify.annotations.NullMarked;
