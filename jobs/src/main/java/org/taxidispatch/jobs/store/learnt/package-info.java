/** What a build learnt, to its tables and back. */
@NullMarked
package org.taxidispatch.jobs.store.learnt;

import org.jspecify.annotations.NullMarked;
