/** Problem files and their answers, as JSON. */
@NullMarked
package org.taxidispatch.jobs.problem;

import org.jspecify.annotations.NullMarked;
