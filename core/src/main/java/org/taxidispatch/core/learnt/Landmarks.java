package org.taxidispatch.core.learnt;

import java.io.Serializable;
import java.util.List;
import org.taxidispatch.core.regions.Spots;

/** The events and stations that the user listed, and points spread over each region. */
public record Landmarks(List<Event> events, List<Station> stations, Spots spots)
    implements Serializable {}
