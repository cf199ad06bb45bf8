/** Copies of the current tables for other tools, in plain folders or in Spark's catalog. */
@NullMarked
package org.taxidispatch.jobs.outputs.export;

import org.jspecify.annotations.NullMarked;
