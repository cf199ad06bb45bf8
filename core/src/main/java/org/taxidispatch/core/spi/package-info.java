/** What a policy or a forecaster implements, and what it is handed. See docs/extending.md. */
@NullMarked
package org.taxidispatch.core.spi;

import org.jspecify.annotations.NullMarked;
