/**
 * What more than one stage uses: the state of the input files, trips by day, and running a task for
 * each day.
 */
@NullMarked
package org.taxidispatch.jobs.stages.shared;

import org.jspecify.annotations.NullMarked;
