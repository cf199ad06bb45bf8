package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Trip;

class DayTripsTest {
  private final DayTrips day = reader(1, 1800, true);

  @Test
  void tripsWithTimesAndPositionsAreTakenAsTheyAre() {
    day.accept(trip(1800, 0.2, 2.7));
    Request request = day.requests().get(0);
    assertClose(
        vector(request.second(), request.from().acrossKm(), request.to().acrossKm()),
        1800,
        0.2,
        2.7);
    assertThat(day.facts(3600, Costs.NONE))
        .usingRecursiveComparison()
        .ignoringFields("fingerprint")
        .isEqualTo(new DayTrips.Facts(false, 0, 0, 0, 0, 0, null));
  }

  @ParameterizedTest
  @CsvSource({"-1, 1", "0, 1", "3, 3", "9, 6"})
  void partiesAreCutToTheLargestVehicleOnlyOnRequest(int passengers, int party) {
    Trip trip = trip(0, 0.2, 2.7);
    trip.passengers = passengers;
    DayTrips cutting = reader(new DayTrips.Draws(1, 0, false, false, true, false));

    cutting.accept(trip);
    day.accept(trip);

    assertThat(cutting.requests().get(0).party()).isEqualTo(party);
    assertThat(day.requests().get(0).party()).isEqualTo(Math.max(1, passengers));
  }

  @Test
  void roundaboutRidesLastAsLongAsTheyDid() {
    DayTrips trips = reader(new DayTrips.Draws(1, 0, false, false, false, true));

    // Both took 600 s, and the drives take 60 s and 300 s.
    trips.accept(trip(0, 0.2, 0.3));
    trips.accept(trip(9, 0.2, 0.7));

    assertThat(trips.requests())
        .extracting(request -> Math.round(request.directSeconds(Town.TRAVEL, 0)))
        .containsExactly(600L, 300L);
    assertThat(trips.facts(3600, Costs.NONE).leaving()).isZero();
  }

  @Test
  void tripsWithEitherEndOutsideAreLeftOut() {
    Trip three = trip(0, 0.2, 3.5);
    three.count = 3;
    day.accept(three);
    day.accept(trip(0, -1, 0.2));
    assertThat(day.requests()).isEmpty();
    assertThat(day.facts(3600, Costs.NONE).leftOut()).isEqualTo(4);
  }

  @Test
  void countsAreSpreadOverTheirIntervalAndZones() {
    day.accept(counts(3600, 200));
    assertThat(day.requests())
        .hasSize(200)
        .allMatch(request -> request.from().acrossKm() < 1.05 && request.to().acrossKm() > 1.95);
    assertThat(day.requests().get(0).second()).isBetween(3600, 3700);
    assertThat(day.requests().get(199).second()).isBetween(5300, 5399);
    assertThat(day.facts(3600, Costs.NONE).drawn()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1800, 3601", "0, 3600"})
  void rowsThatAreNoCountsKeepTheirTime(int countSeconds, int second) {
    DayTrips reader = reader(1, countSeconds, true);
    reader.accept(counts(second, 5));
    assertThat(reader.requests()).extracting(Request::second).containsOnly(second);
    assertThat(reader.facts(3600, Costs.NONE).drawn()).isTrue();
  }

  @Test
  void zoneIdsPlaceNothingOnGrids() {
    DayTrips reader = reader(1, 1800, false);
    reader.accept(counts(0, 5));
    assertThat(reader.facts(3600, Costs.NONE).leftOut()).isEqualTo(5);
  }

  @Test
  void drawsDependOnTheSeedAndNotOnTheOrderOfRows() {
    List<Trip> rows =
        new ArrayList<>(
            List.of(
                counts(0, 5),
                counts(1800, 5),
                trip(7, 0.5, 1.5),
                trip(7, 0.5, 2.5),
                trip(7, 0.2, 2.5)));
    rows.forEach(day);
    Collections.reverse(rows);
    DayTrips reversed = reader(1, 1800, true);
    DayTrips reseeded = reader(2, 1800, true);
    rows.forEach(reversed.andThen(reseeded));
    assertThat(day.requests()).isEqualTo(reversed.requests()).isNotEqualTo(reseeded.requests());
  }

  // The driver waits 400 s and then 3,600 s, over gaps of 0.5 km and 2 km.
  @ParameterizedTest
  @CsvSource({"399, 0", "3599, 0.5", "3600, 2.5"})
  void driversCoverTheGapsBetweenTripsUnlessOffDuty(int offDutySeconds, double km) {
    day.accept(driven(5200, 0.5, 0.7));
    day.accept(driven(0, 0.2, 1.0));
    day.accept(driven(1000, 1.5, 2.5));
    assertClose(
        day.facts(offDutySeconds, Costs.NONE).drivers().measurements().get(Measure.EMPTY_KM), km);
  }

  @Test
  void driversAreChargedNeitherTimeNorKmForRidesThatTheReplayLeavesOut() {
    day.accept(driven(0, 0.2, 1.0));
    day.accept(driven(900, 1.5, 7));
    day.accept(driven(2400, 2.5, 0.5));
    day.accept(driven(3300, 0.7, 1.7));

    Measurements drivers =
        day.facts(
                3600,
                new Costs(
                    new Costs.Fares(1, 0, 0, true), Costs.NONE.running(), Costs.NONE.owning()))
            .drivers()
            .measurements();
    assertClose(drivers.get(Measure.EMPTY_KM), 0.2);
    assertClose(drivers.get(Measure.REVENUE), 3);
    // Minutes 0 to 10, and 40 to 65.
    assertClose(drivers.get(Measure.VEHICLE_HOURS), (11 + 26) / 60.0);
    // The three rides took 600 s each, and would take 480, 1,200 and 600.
    assertClose(drivers.get(Measure.RIDE_TIME_RATIO), 2280 / 1800.0);
    assertClose(drivers.get(Measure.RIDE_TIME_ERROR), 720 / 1800.0);
  }

  @Test
  void tracesOverrideTheStreetDistance() {
    Trip traced = driven(1000, 1.5, 2.5);
    traced.emptyKmBefore = 4;
    day.accept(driven(0, 0.2, 1.0));
    day.accept(traced);
    assertClose(day.facts(3600, Costs.NONE).drivers().measurements().get(Measure.EMPTY_KM), 4);
  }

  @Test
  void tracedKmShrinkAsTheTravelModelsRidesDo() {
    Trip first = driven(0, 0.2, 2.2);
    first.tracedKm = 2.5;
    Trip second = driven(1000, 0.5, 2.5);
    second.tracedKm = 2.5;
    second.emptyKmBefore = 5;
    second.emptySecondsBefore = 400;
    day.accept(first);
    day.accept(second);

    Measurements drivers = day.facts(3600, Costs.NONE).drivers().measurements();
    assertClose(drivers.get(Measure.TRACED_KM_RATIO), 1.25);
    assertClose(drivers.get(Measure.TRACED_EMPTY_KM), 5);
    assertClose(drivers.get(Measure.EMPTY_KM), 4);
  }

  @ParameterizedTest
  @CsvSource({"0, true, 45", "1, true, 31", "1, false, 3", "0, false, NaN"})
  void recordedFaresComeBeforeTheTariffOrTheirOwnMean(double base, boolean recorded, double sum) {
    for (double fare : vector(10, 20, Double.NaN)) {
      Trip trip = driven((int) (fare > 0 ? 100 * fare : 0), 0.2, 1.0);
      trip.fare = fare;
      day.accept(trip);
    }
    Costs costs =
        new Costs(new Costs.Fares(base, 0, 0, recorded), Costs.NONE.running(), Costs.NONE.owning());

    Measurements drivers = day.facts(3600, costs).drivers().measurements();
    assertThat(drivers.get(Measure.REVENUE)).isEqualTo(Double.valueOf(sum));
    assertThat(drivers.has(Measure.MARGIN)).isEqualTo(base > 0);
  }

  @Test
  void driversAreCountedMidSlotOnTheirWayToTheNextTrip() {
    // From 01:10 to 02:50 the driver goes from km 0.2 to 2.7, so is at 0.7 and 2.2 at the half
    // hours. That is the cell of one of two requests, and then of one of four.
    day.accept(driven(3600, 1.2, 0.2));
    day.accept(driven(10_200, 2.7, 0.2));
    day.accept(trip(0, 2.7, 1));
    day.accept(trip(11_000, 2.7, 1));
    day.accept(trip(3700, 0.7, 1));
    for (double km : vector(2.2, 1.2, 1.2)) {
      day.accept(trip(7300, km, 1));
    }
    assertClose(
        day.facts(9000, Costs.NONE).drivers().measurements().get(Measure.SHARE_ERROR),
        (1 + 1.5) / 2);
  }

  @Test
  void drawnTimesAloneMarkTheDayAsDrawn() {
    Trip untimed = trip(1800, 0.2, 2.7);
    untimed.durationSeconds = Trip.UNKNOWN;
    day.accept(untimed);
    assertThat(day.facts(3600, Costs.NONE).drawn()).isTrue();
  }

  private static DayTrips reader(long seed, int countSeconds, boolean zones) {
    return reader(new DayTrips.Draws(seed, countSeconds, false, zones, false, false));
  }

  private static DayTrips reader(DayTrips.Draws draws) {
    return new DayTrips(Town.rules(4, 6), Town.FRAME, draws, null);
  }

  private static Trip counts(int second, int count) {
    Trip trip = new Trip();
    trip.pickupSecond = second;
    trip.pickupZone = 10;
    trip.dropoffZone = 12;
    trip.count = count;
    return trip;
  }

  private static Trip driven(int second, double fromKm, double toKm) {
    Trip trip = trip(second, fromKm, toKm);
    trip.vehicle = 1;
    return trip;
  }

  private static Trip trip(int second, double fromKm, double toKm) {
    Trip trip = new Trip();
    trip.pickupSecond = second;
    trip.durationSeconds = 600;
    trip.dropoffSecond = second + 600;
    trip.pickupLon = Town.FRAME.lon(fromKm, 0.3);
    trip.pickupLat = Town.FRAME.lat(fromKm, 0.3);
    trip.dropoffLon = Town.FRAME.lon(toKm, 0.3);
    trip.dropoffLat = Town.FRAME.lat(toKm, 0.3);
    return trip;
  }
}
