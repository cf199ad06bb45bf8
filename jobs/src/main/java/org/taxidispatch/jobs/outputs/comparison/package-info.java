/** Sets replayed days side by side: policies, the recorded fleet and named scenarios. */
@NullMarked
package org.taxidispatch.jobs.outputs.comparison;

import org.jspecify.annotations.NullMarked;
