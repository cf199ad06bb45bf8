package org.taxidispatch.jobs.runtime.settings;

import java.util.Locale;

/** The stages that publish tables. Each setting belongs to the one whose result it changes. */
public enum Stage {
  INGEST,
  BUILD,
  EVALUATE,
  REPLAY,
  SWEEP,
  /** The last sweep of the other kind, by replay or by evaluate, than the newest. */
  EARLIER_SWEEP,
  PLACE,
  NIGHTLY,
  /** For settings that change no stored result. */
  NONE;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether this stage's tables are made from the other's, directly or not. */
  public boolean dependsOn(Stage other) {
    return switch (this) {
      case INGEST, NIGHTLY, NONE -> false;
      case BUILD, PLACE -> other == INGEST;
      case EVALUATE, REPLAY, SWEEP, EARLIER_SWEEP -> other == INGEST || other == BUILD;
    };
  }
}
