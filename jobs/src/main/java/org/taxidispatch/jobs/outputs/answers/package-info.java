/** The answers to problem files, as JSON. */
@NullMarked
package org.taxidispatch.jobs.outputs.answers;

import org.jspecify.annotations.NullMarked;
