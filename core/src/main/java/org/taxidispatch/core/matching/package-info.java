/** The rules by which waiting riders get vehicles. */
@NullMarked
package org.taxidispatch.core.matching;

import org.jspecify.annotations.NullMarked;
