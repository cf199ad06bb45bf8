/** Zone shapes from GeoJSON and shapefiles. */
@NullMarked
package org.taxidispatch.jobs.zones;

import org.jspecify.annotations.NullMarked;
