/** Read-only SQL over a store's current tables. */
@NullMarked
package org.taxidispatch.jobs.query;

import org.jspecify.annotations.NullMarked;
