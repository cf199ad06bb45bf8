package org.taxidispatch.core.demand;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Locale;

/** A date, its day type, and what it may be used for. */
public record Day(LocalDate date, String type, Role role) implements Serializable {
  /** What a date may be used for. */
  public enum Role {
    TRAINING,
    TEST,
    /** Counted, but older than the window that is learnt from. */
    EARLIER,
    /** Counted, but one hour long or short, and so no sample. */
    CLOCK_CHANGE,
    /** Without data, or with only stray rows. */
    MISSING;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Role labelled(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
  }
}
