package org.taxidispatch.core.model;

import java.io.Serializable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;

/** The moves that are open in one slot. */
public record Roads(double[][] distanceKm, double maxMoveKm) implements Serializable {
  public Roads {
    if (distanceKm.length == 0) {
      throw new InputException("distanceKm is empty; give a row for each region.");
    }
    Require.nonNegative("distanceKm", distanceKm, distanceKm.length, distanceKm.length);
    Require.nonNegative("maxMoveKm", maxMoveKm);
  }

  public int regions() {
    return distanceKm.length;
  }

  public boolean allows(int from, int to) {
    return from == to || distanceKm[from][to] <= maxMoveKm;
  }
}
