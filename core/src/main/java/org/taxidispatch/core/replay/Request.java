package org.taxidispatch.core.replay;

import org.taxidispatch.core.regions.Point;

/** A party that wants a ride, from a second of the day. */
public record Request(int second, Point from, Point to, int party) {}
