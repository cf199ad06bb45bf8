/** Loads what a policy knows, and asks it for orders, without Spark. */
@NullMarked
package org.taxidispatch.jobs.outputs.orders;

import org.jspecify.annotations.NullMarked;
