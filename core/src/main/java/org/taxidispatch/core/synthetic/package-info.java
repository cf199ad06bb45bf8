/** A made-up city, for the demo, tests and benchmarks. */
@NullMarked
package org.taxidispatch.core.synthetic;

import org.jspecify.annotations.NullMarked;
