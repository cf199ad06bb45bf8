/** Help that is the same for every policy, so that they are compared fairly. */
@NullMarked
package org.taxidispatch.core.policies.extras;

import org.jspecify.annotations.NullMarked;
