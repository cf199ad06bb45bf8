/** The two arms of a trial, and what makes it the same trial. */
@NullMarked
package org.taxidispatch.jobs.scenario.trial;

import org.jspecify.annotations.NullMarked;
