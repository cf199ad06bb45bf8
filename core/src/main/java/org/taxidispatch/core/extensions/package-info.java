/**
 * Finds the policies and forecasters on the classpath, and names the one at fault when one fails.
 */
@NullMarked
package org.taxidispatch.core.extensions;

import org.jspecify.annotations.NullMarked;
