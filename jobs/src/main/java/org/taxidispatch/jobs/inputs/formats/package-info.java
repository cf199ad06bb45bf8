/** Tells the format of a file from its first bytes. */
@NullMarked
package org.taxidispatch.jobs.inputs.formats;

import org.jspecify.annotations.NullMarked;
