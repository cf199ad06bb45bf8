/** The command line: a class for each command, and how faults become messages and exit codes. */
@NullMarked
package org.taxidispatch.jobs.cli;

import org.jspecify.annotations.NullMarked;
