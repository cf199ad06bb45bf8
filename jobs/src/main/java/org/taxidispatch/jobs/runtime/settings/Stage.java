package org.taxidispatch.jobs.runtime.settings;

import java.util.Locale;

/** The stages that publish tables. Each setting belongs to the one whose result it changes. */
public enum Stage {
  INGEST,
  BUILD,
  EVALUATE,
  REPLAY,
  SWEEP,

  PLACE,
  FORECAST,
  ROSTER,
  NIGHTLY,
  /** The part of a night that grades earlier bands and rosters. */
  GRADING,
  /** What drivers were told to work, which the next roster starts from after any build. */
  DRIVERS,
  /** The latest replay of each name, which outlives the build that it was made on. */
  SCENARIOS,
  /**
   * The weights that a replay learnt for {@code service.floor}, which {@code plan} needs after any
   * night.
   */
  FLOOR,
  /** The settings that every command starts from. It has no tables. */
  REMEMBERED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether this stage's tables are made from the other's, directly or not. */
  public boolean dependsOn(Stage other) {
    return switch (this) {
      case INGEST, NIGHTLY, GRADING, DRIVERS, SCENARIOS, FLOOR, REMEMBERED -> false;
      case BUILD, PLACE -> other == INGEST;
      case EVALUATE, REPLAY, SWEEP, FORECAST, ROSTER -> other == INGEST || other == BUILD;
    };
  }
}
