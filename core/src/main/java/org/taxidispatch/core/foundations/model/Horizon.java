package org.taxidispatch.core.foundations.model;

import java.io.Serializable;
import java.util.List;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;

/**
 * The slots of a window, with a transition between each and the next. Vectors over it run slot by
 * slot.
 */
public record Horizon(List<AllowedMoves> roads, List<Transition> transitions)
    implements Serializable {
  public Horizon {
    if (roads.isEmpty()) {
      throw new InputException("slots is empty; give at least one slot.");
    }
    Require.size("the list of transitions", transitions.size(), roads.size() - 1);
    for (int slot = 0; slot < transitions.size(); slot++) {
      String name = "slots[" + slot + "].transition";
      Require.size(name, transitions.get(slot).regionsBefore(), roads.get(slot).regions());
      Require.size(
          "each row of " + name,
          transitions.get(slot).regionsAfter(),
          roads.get(slot + 1).regions());
    }
  }

  /** This window with another longest move. */
  public Horizon limitedTo(double maxMoveKm) {
    return new Horizon(
        roads.stream()
            .map(moves -> new AllowedMoves(moves.distanceKm(), maxMoveKm, moves.neededKm()))
            .toList(),
        transitions);
  }

  public int slots() {
    return roads.size();
  }

  public int regions(int slot) {
    return roads.get(slot).regions();
  }

  /** Where a slot's entries start in a vector over the window. */
  public int offset(int slot) {
    int offset = 0;
    for (int earlier = 0; earlier < slot; earlier++) {
      offset += regions(earlier);
    }
    return offset;
  }

  public int dimension() {
    return offset(slots());
  }
}
