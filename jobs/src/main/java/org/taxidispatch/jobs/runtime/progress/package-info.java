/** How running work tells its caller how it is getting on. */
@NullMarked
package org.taxidispatch.jobs.runtime.progress;

import org.jspecify.annotations.NullMarked;
