package org.taxidispatch.jobs.inputs.zones;

import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/** A shape in degrees, with its properties under normalised names. */
record Feature(Map<String, String> properties, Geometry shape) {}
