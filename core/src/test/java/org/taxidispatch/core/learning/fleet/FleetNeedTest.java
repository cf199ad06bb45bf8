package org.taxidispatch.core.learning.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.learning.demand.Day;

/** One region of 2 km², which is what a vehicle at 12 km/h reaches in five minutes. */
class FleetNeedTest {
  private final RideCensus census = RideCensus.empty(Town.SLOTS, 1);
  private final List<Day> days = new ArrayList<>();

  @Test
  void ridesBoardingAndSpareVehiclesAddUp() {
    LocalDate date = addDay("weekday");
    census.addWork(date, 8 * 3600, 0, 200, 840, 0);
    census.addWork(date, 8 * 3600, 0, 200, 0, 7);

    // Each of 400 rides takes 15 minutes with boarding, and 100 ask in a quarter of an hour.
    double needed = 100 / 0.8 + 1.6 * 10 + 4 * 4;
    double[] vehicles = need().vehiclesOn("weekday");
    assertThat(vehicles[8]).isCloseTo(needed, within(1e-9));
    assertThat(vehicles[7]).isCloseTo(needed / 2, within(1e-9)).isEqualTo(vehicles[9]);
    assertThat(vehicles[3]).isOne();
    assertThat(need().vehiclesOn("holiday")).isEqualTo(vehicles);
  }

  @Test
  void everyFridayNightIsStaffedButNotOneFestival() {
    for (int day = 0; day < 20; day++) {
      LocalDate date = addDay("weekday");
      census.addWork(date, 12 * 3600, 0, 100, day == 7 ? 7140 : 660, 0);
      census.addWork(date, 22 * 3600, 0, 100, day % 5 == 4 ? 1380 : 660, 0);
    }

    double spare = 1.6 * 5 + 4 * Math.sqrt(8);
    assertThat(need().vehiclesOn("weekday")[12]).isCloseTo(20 / 0.8 + spare, within(1e-9));
    assertThat(need().size()).isEqualTo((int) Math.ceil(40 / 0.8 + spare));
  }

  private LocalDate addDay(String type) {
    LocalDate date = Town.DAY.date().plusDays(days.size());
    days.add(new Day(date, type, Day.Role.TRAINING));
    return date;
  }

  private FleetNeed need() {
    return FleetNeed.of(census, days, List.of(Town.region(0, 2)), new FleetNeed.Pace(30, 12, 0.8));
  }
}
