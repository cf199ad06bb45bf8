/** The JVM that a command runs in: its Spark context, its Hadoop settings and its logging. */
@NullMarked
package org.taxidispatch.jobs.cli.host;

import org.jspecify.annotations.NullMarked;
