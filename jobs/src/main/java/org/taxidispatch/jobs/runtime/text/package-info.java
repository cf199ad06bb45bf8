/** Numbers as people read them, for messages and errors. */
@NullMarked
package org.taxidispatch.jobs.runtime.text;

import org.jspecify.annotations.NullMarked;
