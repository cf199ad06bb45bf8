package org.taxidispatch.core.bootstrap;

import java.util.Locale;

/** The kinds of set that can be built for a window. */
public enum SetKind {
  NOMINAL,
  BOX,
  POLYTOPE,
  SOC,
  DRO;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static SetKind labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }
}
