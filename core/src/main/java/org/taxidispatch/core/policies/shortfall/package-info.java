/** Our own policy, which buys down the worst expected shortfall of vehicles with km. */
@NullMarked
package org.taxidispatch.core.policies.shortfall;

import org.jspecify.annotations.NullMarked;
