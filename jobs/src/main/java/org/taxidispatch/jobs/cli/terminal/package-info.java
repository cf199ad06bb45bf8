/** What people see: progress and notes on standard error, and results on standard output. */
@NullMarked
package org.taxidispatch.jobs.cli.terminal;

import org.jspecify.annotations.NullMarked;
