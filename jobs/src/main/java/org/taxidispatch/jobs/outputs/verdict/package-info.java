/** Which policy won, in the words that the terminal and the report share. */
@NullMarked
package org.taxidispatch.jobs.outputs.verdict;

import org.jspecify.annotations.NullMarked;
