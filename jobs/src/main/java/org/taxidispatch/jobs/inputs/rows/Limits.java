package org.taxidispatch.jobs.inputs.rows;

import org.taxidispatch.core.InputException;

/** Sizes past which a file is refused. Each is far above what real files need. */
public final class Limits {
  public static final int LINE_BYTES = 64 << 10;
  public static final int COLUMNS = 1000;

  /** Trip files compress 4 to 15 times. */
  public static final int EXPANSION = 200;

  /** Any file may expand to this much. */
  public static final long FREE_EXPANSION_BYTES = 64 << 20;

  public static final int ARCHIVE_ENTRIES = 10_000;
  public static final int TRACE_FIXES = 5_000_000;

  private Limits() {}

  public static void requireFewColumns(int columns) {
    if (columns > COLUMNS) {
      throw new InputException(
          "it has more than " + COLUMNS + " columns, the limit; keep only the trip's columns.");
    }
  }
}
