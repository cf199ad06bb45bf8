/** The stages that replay test days: once, or for each value of a setting. */
@NullMarked
package org.taxidispatch.jobs.replay;

import org.jspecify.annotations.NullMarked;
