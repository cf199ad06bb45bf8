/** Orders for one moment and fleet, from the stored sets, without Spark. */
@NullMarked
package org.taxidispatch.jobs.plan;

import org.jspecify.annotations.NullMarked;
