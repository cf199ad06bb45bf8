/** From moves between regions to an order for each vehicle. */
@NullMarked
package org.taxidispatch.core.orders;

import org.jspecify.annotations.NullMarked;
