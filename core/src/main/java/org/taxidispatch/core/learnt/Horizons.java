package org.taxidispatch.core.learnt;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;

/** Puts together the roads and learnt transitions of any window. */
public final class Horizons implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<Roads> roads;
  private final Map<Window, Transition> transitions;
  private final int length;

  public Horizons(
      City city,
      Map<Window, Transition> transitions,
      int length,
      double maxMoveKm,
      Function<List<Region>, double[][]> distancesKm) {
    roads =
        city.partitions().stream()
            .map(partition -> new Roads(distancesKm.apply(partition.regions()), maxMoveKm))
            .toList();
    this.transitions = transitions;
    this.length = length;
  }

  public int length() {
    return length;
  }

  /**
   * Slots past midnight move as on the next date's type of day, or as on this one's if nothing was
   * learnt of that.
   */
  public Horizon from(Window window, String nextDayType) {
    List<Transition> steps = new ArrayList<>();
    for (int slot = window.slot(); slot < window.slot() + length - 1; slot++) {
      Transition sameType = transitions.get(new Window(window.dayType(), slot % roads.size()));
      steps.add(
          Objects.requireNonNull(
              slot < roads.size()
                  ? sameType
                  : transitions.getOrDefault(
                      new Window(nextDayType, slot % roads.size()), sameType)));
    }
    return new Horizon(
        IntStream.range(window.slot(), window.slot() + length)
            .mapToObj(slot -> roads.get(slot % roads.size()))
            .toList(),
        steps);
  }
}
