/** Problem files, as JSON. */
@NullMarked
package org.taxidispatch.jobs.inputs.problems;

import org.jspecify.annotations.NullMarked;
