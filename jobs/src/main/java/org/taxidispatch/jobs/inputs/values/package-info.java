/** Reads numbers and times from text. */
@NullMarked
package org.taxidispatch.jobs.inputs.values;

import org.jspecify.annotations.NullMarked;
