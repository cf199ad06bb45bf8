/**
 * The neural forecaster, on DJL and PyTorch. It is found as a service when its jars are on the
 * classpath.
 */
@NullMarked
package org.taxidispatch.neural;

import org.jspecify.annotations.NullMarked;
