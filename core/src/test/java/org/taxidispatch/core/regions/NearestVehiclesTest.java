package org.taxidispatch.core.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class NearestVehiclesTest {
  private static final Envelope BOUNDS = new Envelope(-2, 4, 1, 5);

  private final Random random = new Random(3);

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 400})
  void itFindsWhatLookingAtEveryVehicleFinds(int count) {
    NearestVehicles index = new NearestVehicles(BOUNDS, count, 1500);
    for (int round = 0; round < 5; round++) {

      Map<Integer, Point> left = new HashMap<>();
      for (int id = 0; id < count; id++) {
        left.put(id, anywhere());
        index.put(id, left.get(id));
      }
      for (int trial = 0; trial < Math.max(20, count); trial++) {
        Point around = anywhere();
        double reachKm = random.nextDouble(12);
        int most = 1 + random.nextInt(5);
        int[] expected =
            left.keySet().stream()
                .filter(id -> id % 3 != 2 && left.get(id).kmTo(around) <= reachKm)
                .sorted(Comparator.comparingDouble(id -> left.get(id).kmTo(around)))
                .limit(most)
                .mapToInt(id -> id)
                .toArray();

        assertThat(index.nearest(around, reachKm, most, id -> id % 3 != 2))
            .containsExactly(expected);
        if (expected.length > 0) {
          index.remove(expected[0]);
          left.remove(expected[0]);
        }
      }
    }
  }

  @Test
  void vehiclesAtExactlyTheReachAreFound() {
    NearestVehicles index = new NearestVehicles(BOUNDS, 1, 1500);
    index.put(0, new Point(1, 2));

    assertThat(index.nearest(new Point(2, 3), 2, 1, id -> true)).containsExactly(0);
  }

  @Test
  void tiesGoToTheLowestNumbersWhoeverCameFirst() {
    NearestVehicles index = new NearestVehicles(BOUNDS, 4, 1500);
    for (int id : new int[] {3, 0, 2, 1}) {
      index.put(id, new Point(1, 2));
    }
    index.remove(0);

    assertThat(index.nearest(new Point(2, 3), 5, 2, id -> true)).containsExactly(1, 2);
    assertThat(index.kmToNearest(new Point(2, 3), 5)).isEqualTo(2);
    assertThat(index.kmToNearest(new Point(2, 3), 1.5)).isEqualTo(1.5);
  }

  /** Some points are outside the bounds, as a trip's own coordinates can be. */
  private Point anywhere() {
    return new Point(random.nextDouble(-2.3, 4.3), random.nextDouble(0.7, 5.3));
  }
}
