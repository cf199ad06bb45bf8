/** The stage from trips to demand, fleet, forecasts and sets. Only counts ever reach the driver. */
@NullMarked
package org.taxidispatch.jobs.build;

import org.jspecify.annotations.NullMarked;
