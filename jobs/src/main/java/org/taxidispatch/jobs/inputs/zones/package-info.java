/** The regions that the settings choose, and zone shapes from GeoJSON and shapefiles. */
@NullMarked
package org.taxidispatch.jobs.inputs.zones;

import org.jspecify.annotations.NullMarked;
