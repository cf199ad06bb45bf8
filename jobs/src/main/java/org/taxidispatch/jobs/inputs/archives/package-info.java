/** Text that is plain, gzipped or inside a zip. */
@NullMarked
package org.taxidispatch.jobs.inputs.archives;

import org.jspecify.annotations.NullMarked;
