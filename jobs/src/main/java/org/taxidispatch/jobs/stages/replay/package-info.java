/** The stages that replay test days: once, or for each value of a setting. */
@NullMarked
package org.taxidispatch.jobs.stages.replay;

import org.jspecify.annotations.NullMarked;
