/** What people see: progress and notes on standard error, results on standard output. */
@NullMarked
package org.taxidispatch.jobs.terminal;

import org.jspecify.annotations.NullMarked;
