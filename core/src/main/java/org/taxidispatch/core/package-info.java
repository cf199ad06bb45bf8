/** The domain, free of Spark and of native code. */
@NullMarked
package org.taxidispatch.core;

import org.jspecify.annotations.NullMarked;
