/** CSV for standard output. */
@NullMarked
package org.taxidispatch.jobs.outputs.csv;

import org.jspecify.annotations.NullMarked;
