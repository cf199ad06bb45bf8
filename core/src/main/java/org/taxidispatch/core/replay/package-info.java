/** A fleet serves a day's requests, so that decisions have consequences. */
@NullMarked
package org.taxidispatch.core.replay;

import org.jspecify.annotations.NullMarked;
