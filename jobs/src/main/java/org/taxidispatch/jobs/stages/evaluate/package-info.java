/** The stage that scores one decision at a time on every test day. */
@NullMarked
package org.taxidispatch.jobs.stages.evaluate;

import org.jspecify.annotations.NullMarked;
