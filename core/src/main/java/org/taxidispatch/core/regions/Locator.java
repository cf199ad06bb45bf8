package org.taxidispatch.core.regions;

import java.util.List;

/** Tells which of some regions a point counts in. */
public interface Locator {
  List<Region> regions();

  /** An index into {@link #regions}. */
  int regionAt(Point point);
}
