package org.taxidispatch.core.spi;

import org.taxidispatch.core.regions.Point;

/** Where a rider gave up, with the index of its region. */
public record Lost(Point place, int region) {}
