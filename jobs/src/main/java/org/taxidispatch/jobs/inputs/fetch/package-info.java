/** Downloads the TLC's monthly files. */
@NullMarked
package org.taxidispatch.jobs.inputs.fetch;

import org.jspecify.annotations.NullMarked;
