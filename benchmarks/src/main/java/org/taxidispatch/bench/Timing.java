package org.taxidispatch.bench;

import java.util.stream.IntStream;

/** Times work after the JIT has seen it. */
final class Timing {
  private Timing() {}

  static double medianMillis(int warmUps, int runs, Runnable work) {
    IntStream.range(0, warmUps).forEach(run -> work.run());
    double[] millis =
        IntStream.range(0, runs)
            .mapToDouble(
                run -> {
                  long startNanos = System.nanoTime();
                  work.run();
                  return (System.nanoTime() - startNanos) / 1e6;
                })
            .sorted()
            .toArray();
    return millis[runs / 2];
  }
}
