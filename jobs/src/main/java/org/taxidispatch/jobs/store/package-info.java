/**
 * The store: Parquet files that never change, and the one small write that makes a run's tables
 * current.
 */
@NullMarked
package org.taxidispatch.jobs.store;

import org.jspecify.annotations.NullMarked;
