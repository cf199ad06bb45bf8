/** Where things happen: the street frame, cells that locate trips, and the regions of each slot. */
@NullMarked
package org.taxidispatch.core.regions;

import org.jspecify.annotations.NullMarked;
