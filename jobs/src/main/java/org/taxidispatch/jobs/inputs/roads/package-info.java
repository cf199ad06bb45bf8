/** Reads a road network from OpenStreetMap or from a list of edges. */
@NullMarked
package org.taxidispatch.jobs.inputs.roads;

import org.jspecify.annotations.NullMarked;
