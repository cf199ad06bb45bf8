/** Writes the synthetic city's trips as files. */
@NullMarked
package org.taxidispatch.jobs.outputs.generate;

import org.jspecify.annotations.NullMarked;
