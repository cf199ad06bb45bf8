/** From the training days of a window to its uncertainty sets. */
@NullMarked
package org.taxidispatch.core.bootstrap;

import org.jspecify.annotations.NullMarked;
