/** The stage that runs the placement policies and measures the fractal dimension. */
@NullMarked
package org.taxidispatch.jobs.stages.place;

import org.jspecify.annotations.NullMarked;
