/** Policies: from a fleet and what is known of demand to moves in whole vehicles. */
@NullMarked
package org.taxidispatch.core.policy;

import org.jspecify.annotations.NullMarked;
