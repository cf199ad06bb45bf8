package org.taxidispatch.core.learnt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.Region;

class HorizonsTest {
  private final Map<Window, Transition> transitions = new HashMap<>();
  private final Horizons horizons =
      new Horizons(Town.CITY, transitions, 3, 1.5, Region::distancesKm);

  @Test
  void windowsHaveRoadsForEachSlotAndTransitionsBetween() {
    Transition first = learn("weekday", 5);
    Transition second = learn("weekday", 6);
    learn("weekend", 6);
    Horizon horizon = horizons.from(new Window("weekday", 5), "weekend");
    assertThat(horizon.transitions()).containsExactly(first, second);
    assertThat(horizon.roads()).extracting(Roads::maxMoveKm).containsExactly(1.5, 1.5, 1.5);
    assertClose(horizon.roads().get(2).distanceKm()[0], 0, 1, 2);
  }

  @Test
  void slotsPastMidnightMoveAsOnTheNextDaysType() {
    Transition evening = learn("weekday", 23);
    Transition night = learn("weekend", 0);
    learn("weekday", 0);
    assertThat(horizons.from(new Window("weekday", 23), "weekend").transitions())
        .containsExactly(evening, night);
  }

  @Test
  void anUnseenNextTypeMovesAsTodaysDoes() {
    Transition evening = learn("weekday", 23);
    Transition night = learn("weekday", 0);
    assertThat(horizons.from(new Window("weekday", 23), "holiday").transitions())
        .containsExactly(evening, night);
  }

  /** Each has an array of its own, so no two are equal. */
  private Transition learn(String type, int slot) {
    Transition transition =
        new Transition(Town.IDENTITY, new double[3][3], Town.ZEROS, Town.IDENTITY);
    transitions.put(new Window(type, slot), transition);
    return transition;
  }
}
