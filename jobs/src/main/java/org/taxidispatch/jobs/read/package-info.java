/** Turns the files that users have into checked trips, and accounts for every row. */
@NullMarked
package org.taxidispatch.jobs.read;

import org.jspecify.annotations.NullMarked;
