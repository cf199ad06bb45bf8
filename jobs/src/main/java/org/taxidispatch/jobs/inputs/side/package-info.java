/**
 * The small CSV files that settings and arguments name: labels, events, stations, travel times and
 * fleets.
 */
@NullMarked
package org.taxidispatch.jobs.inputs.side;

import org.jspecify.annotations.NullMarked;
