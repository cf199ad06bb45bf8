package org.taxidispatch.jobs.inputs.roads;

import java.util.Map;

/** Is shown the elements of an OpenStreetMap file. */
interface OsmSink {
  default void node(long id, double lon, double lat) {}

  default void way(long[] nodes, Map<String, String> tags) {}
}
