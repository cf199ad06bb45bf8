package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Town.at;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Trip;

class DriverDayTest {
  private static final int HOUR = 3600;

  private final DriverDay day = new DriverDay();

  @ParameterizedTest
  @CsvSource({"20, 0, 132", "20, 19, 22", "5, 15, 22"})
  void waitingWhereLongRidesStartIsWork(double fromKm, double toKm, int minutes) {
    add(trip(0), 0, 20);
    add(trip(2 * HOUR + 60), fromKm, toKm);

    assertThat(day.duty(HOUR).minutes().cardinality()).isEqualTo(minutes);
  }

  @Test
  void cabsThatGoSilentInTheAirportsGarageStayOnDuty() {
    add(after(trip(0), 1200, 18), 0, 1);
    add(before(trip(2 * HOUR), 300, 1), 21, 0);

    DriverDay.Ride queued = day.rides(HOUR).get(1);
    assertThat(day.duty(HOUR).minutes().cardinality()).isEqualTo(131);
    assertThat(queued.tracedEmptyKm()).isEqualTo(19);
    assertThat(queued.untracedEmptyKm()).isCloseTo(1, within(1e-9));
    assertThat(day.tracedHours()).isCloseTo((600 + 1200 + 300 + 600) / 3600.0, within(1e-9));
  }

  @Test
  void shiftsLastWhileTheDeviceIsLiveButTheWayHomeIsNotCharged() {
    add(after(before(trip(600), 1200, 6), 1800, 9), 0, 1);

    assertThat(day.duty(HOUR).minutes().cardinality()).isEqualTo(51);
    assertThat(day.rides(HOUR).get(0).tracedEmptyKm()).isZero();
    // Half of the first spell lies before midnight.
    assertThat(day.tracedEmptyKm()).isEqualTo(3 + 9);
  }

  @Test
  void spellsBetweenTwoRidesCountOnce() {
    add(after(trip(0), 400, 2), 0, 1);
    add(before(trip(1000), 400, 2), 2, 3);

    assertThat(day.tracedEmptyKm()).isEqualTo(2);
    assertThat(day.rides(HOUR).get(1).tracedEmptyKm()).isEqualTo(2);
    assertThat(day.tracedHours()).isCloseTo(1600 / 3600.0, within(1e-9));
  }

  private void add(Trip trip, double fromKm, double toKm) {
    day.add(trip, new Request(trip.secondOfDay(), at(fromKm), at(toKm), 1, null), at(toKm));
  }

  private static Trip trip(int second) {
    Trip trip = new Trip();
    trip.pickupSecond = second;
    trip.durationSeconds = 600;
    return trip;
  }

  private static Trip before(Trip trip, int seconds, double km) {
    trip.emptySecondsBefore = seconds;
    trip.emptyKmBefore = km;
    return trip;
  }

  private static Trip after(Trip trip, int seconds, double km) {
    trip.emptySecondsAfter = seconds;
    trip.emptyKmAfter = km;
    return trip;
  }
}
