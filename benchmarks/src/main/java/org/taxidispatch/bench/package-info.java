/** Our side of each benchmark. benchmarks/run starts it beside its peer. */
@NullMarked
package org.taxidispatch.bench;

import org.jspecify.annotations.NullMarked;
