/**
 * The stage behind the build command: from trips to demand, fleet, forecasts and sets. Only counts
 * ever reach the driver.
 */
@NullMarked
package org.taxidispatch.jobs.stages.learn;

import org.jspecify.annotations.NullMarked;
