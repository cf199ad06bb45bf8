package org.taxidispatch.jobs.runtime.spark;

import org.taxidispatch.core.InputException;

/**
 * The memory of one process, to refuse work that cannot fit before it begins.
 *
 * @param setting what raises it
 */
public record Heap(long bytes, String setting) {
  /** What Spark and the code itself take. */
  private static final long BASE_BYTES = 100_000_000;

  public static Heap ofDriver() {
    return new Heap(
        Runtime.getRuntime().maxMemory(), "DISPATCH_HEAP, or --driver-memory under spark-submit,");
  }

  /**
   * Refuses some work if the least that it must hold is too much. The advice leaves room for the
   * rest.
   */
  public void require(long leastBytes, String work) {
    long needed = BASE_BYTES + leastBytes;
    if (needed > bytes) {
      throw new InputException(
          "%s needs at least %d MB of memory, and the heap has %d MB. Set %s to %dg or more."
              .formatted(
                  work,
                  needed / 1_000_000,
                  bytes / 1_000_000,
                  setting,
                  3 * needed / (1 << 30) + 1));
    }
  }
}
