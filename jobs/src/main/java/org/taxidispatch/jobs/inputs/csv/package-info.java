/** Trips and GPS fixes as delimited text. */
@NullMarked
package org.taxidispatch.jobs.inputs.csv;

import org.jspecify.annotations.NullMarked;
