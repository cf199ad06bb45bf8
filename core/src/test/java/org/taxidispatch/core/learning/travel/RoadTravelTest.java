package org.taxidispatch.core.learning.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Networks;
import org.taxidispatch.core.Town;

class RoadTravelTest {
  private final RoadTravel ring = RoadTravel.of(Networks.ring(), 0.3);

  @Test
  void oneWayStreetsAreFollowed() {
    assertClose(ring.seconds(at(2), at(3), 0), 100);
    assertClose(ring.seconds(at(3), at(2), 0), 300);
    assertClose(ring.km(at(3), at(2)), 7);
  }

  @Test
  void carsTurnAtTheNextCrossingAndStopOnlyPastTheBridge() {
    Course course = ring.course(at(0), at(3), 0);

    assertClose(course.positionAt(0.1).acrossKm(), 0.3);
    assertThat(course.turnAfter(0.1)).isEqualTo(new Course.Mark(at(1), 1 / 3.0, 1));
    assertThat(course.stopAfter(0.1)).isEqualTo(at(2));
    assertThat(ring.stopNear(at(1.1))).isEqualTo(at(2));
    assertThat(ring.reaches(at(1.1))).isFalse();
    assertThat(ring.reaches(at(1.8))).isTrue();
  }

  @Test
  void timesAreScaledByHourAndDayTypeWhereThereAreTripsEnough() {
    List<TimedTrip> trips = new ArrayList<>();
    trips.addAll(Collections.nCopies(100, trip("weekday", 8, 2, 300)));
    trips.addAll(Collections.nCopies(40, trip("weekend", 8, 2, 150)));
    trips.addAll(Collections.nCopies(150, trip("weekday", 3, 2, 80)));
    trips.addAll(Collections.nCopies(2, trip("weekday", 5, 2, 9000)));
    trips.addAll(Collections.nCopies(900, trip("weekday", 8, 1, 9000)));

    Travel scaled = ring.scaledByHour(trips, Town.REGIONS);

    assertClose(scaled.on("weekday").seconds(at(2), at(3), 8 * 3600), 300);
    assertClose(scaled.on("weekend").seconds(at(2), at(3), 8 * 3600), 150);
    assertClose(scaled.on("holiday").seconds(at(2), at(3), 8 * 3600), 300);
    assertClose(scaled.on("weekday").seconds(at(2), at(3), 5 * 3600), 80);
  }

  @Test
  void movesCostTheirRoadKmAndNeverLessThanTheStraightLine() {
    double[][] km =
        MoveDistances.onRoads(
            ring,
            List.of(Town.region(0, 1), Town.region(1, 1), Town.region(3, 1), Town.region(9, 1)));

    assertClose(km[2], 5, 7, 0, 6);
  }

  private static TimedTrip trip(String type, int hour, double fromKm, int seconds) {
    return new TimedTrip(type, 3600 * hour, 2, 2, at(fromKm), at(3), seconds);
  }
}
