/** Rehearses a trial on recorded days, to tell how long it must run. */
@NullMarked
package org.taxidispatch.jobs.stages.trial;

import org.jspecify.annotations.NullMarked;
