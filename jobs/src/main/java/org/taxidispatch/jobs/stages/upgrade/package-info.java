/** Brings a store of an earlier release up to date. */
@NullMarked
package org.taxidispatch.jobs.stages.upgrade;

import org.jspecify.annotations.NullMarked;
