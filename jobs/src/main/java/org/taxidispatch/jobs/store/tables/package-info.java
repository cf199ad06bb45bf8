/** Every table, as a record for its rows. A record is the only place that names its columns. */
@NullMarked
package org.taxidispatch.jobs.store.tables;

import org.jspecify.annotations.NullMarked;
