package org.taxidispatch.core.demand;

import java.io.Serializable;

/** A date's pickups inside and outside the regions. */
public record DayVolume(long inside, long outside) implements Serializable {}
