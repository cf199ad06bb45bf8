/**
 * The checks that turn a row of any format into a trip, and the count of what became of every row.
 */
@NullMarked
package org.taxidispatch.jobs.inputs.rows;

import org.jspecify.annotations.NullMarked;
