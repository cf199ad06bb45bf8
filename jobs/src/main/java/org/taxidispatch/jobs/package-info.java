/** The pipeline on Spark: reading, the stages, the store and the command line. */
@NullMarked
package org.taxidispatch.jobs;

import org.jspecify.annotations.NullMarked;
