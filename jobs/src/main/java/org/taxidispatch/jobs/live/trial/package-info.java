/** A trial's file in a service's state, and its results in words. */
@NullMarked
package org.taxidispatch.jobs.live.trial;

import org.jspecify.annotations.NullMarked;
