/** Batteries, plugs and their queues, and the plan of how many vehicles charge in each hour. */
@NullMarked
package org.taxidispatch.core.dispatch.charging;

import org.jspecify.annotations.NullMarked;
