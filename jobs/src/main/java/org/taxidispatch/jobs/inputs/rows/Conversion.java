package org.taxidispatch.jobs.inputs.rows;

import java.util.Locale;

/** How a time was put on the city's wall clock. Names are stored, so they stay as they are. */
public enum Conversion {
  NONE("taken as the wall clock"),
  INT96_KEPT("INT96, taken as the wall clock"),
  UTC_IGNORED("epochs or marked as UTC, but taken as the wall clock"),
  ZONE_IGNORED("marked with a zone, but taken as the wall clock"),
  FROM_UTC("marked as UTC, and converted to the city's time"),
  FROM_EPOCH("epochs, converted to the city's time"),
  FROM_ZONE("marked with a zone, and converted to the city's time"),
  UTC_ASSUMED("taken as UTC, and converted to the city's time");

  private final String description;

  Conversion(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The value of {@code ingest.clock} under which every such time is read this way. */
  public String clock() {
    return switch (this) {
      case UTC_ASSUMED -> "utc";
      case UTC_IGNORED, ZONE_IGNORED -> "wall-clock";
      default -> "auto";
    };
  }

  /** Whether it moved the time by the city's offset from UTC. */
  public boolean shifts() {
    return this == FROM_UTC || this == FROM_EPOCH || this == UTC_ASSUMED;
  }
}
