/** The nightly rebuild: what changed, whether the result is sound, and how it drifted. */
@NullMarked
package org.taxidispatch.jobs.stages.nightly;

import org.jspecify.annotations.NullMarked;
