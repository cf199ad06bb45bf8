/** The stage from files to the trips table, with an account of every row. */
@NullMarked
package org.taxidispatch.jobs.stages.ingest;

import org.jspecify.annotations.NullMarked;
