/** Downloads the TLC's monthly files. */
@NullMarked
package org.taxidispatch.jobs.fetch;

import org.jspecify.annotations.NullMarked;
