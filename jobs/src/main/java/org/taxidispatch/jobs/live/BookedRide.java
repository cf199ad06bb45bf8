package org.taxidispatch.jobs.live;

import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.taxidispatch.core.dispatch.Booking;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.matching.pooling.Passenger;
import org.taxidispatch.core.dispatch.routes.CityDrives;
import org.taxidispatch.core.dispatch.routes.Ride;
import org.taxidispatch.core.learning.demand.DayTypes;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.inputs.side.BookingsFile;

/** A booking on the map, with the service's window and limits. Its seconds are the epoch's. */
record BookedRide(
    BookingsFile.Row booking, Ride ride, CityDrives.Site pickup, CityDrives.Site dropoff) {

  /** Empty if its pickup is outside the regions, or either end is out of a vehicle's reach. */
  static Optional<BookedRide> of(BookingsFile.Row booking, LiveMap map, DayTypes dayTypes) {
    ZonedDateTime time = booking.time().instants().get(0).atZone(map.zone());
    Travel travel = map.rules().travel().on(dayTypes.of(time.toLocalDate()));
    Point destination = map.point(booking.toLon(), booking.toLat());
    Optional<Point> start = map.stopAt(booking.lon(), booking.lat());
    if (start.isEmpty()
        || !map.isBelievable(booking.toLon(), booking.toLat())
        || !travel.reaches(destination)) {
      return Optional.empty();
    }
    Point from = start.get();
    Point to = travel.stopNear(destination);
    int boarding =
        Math.max(booking.needs().boardingSeconds(), map.rules().operations().boardingSeconds());

    // In seconds from the booked time. The booking was made long enough before.
    Booking window =
        booking.timeIsArrival()
            ? Booking.toArriveBy(
                -Booking.MOST_AHEAD_SECONDS,
                0,
                secondsToArrive(travel, from, to, time.toLocalTime()),
                boarding)
            : Booking.toPickUpAt(-Booking.MOST_AHEAD_SECONDS, 0);
    int secondOfDay = time.plusSeconds(window.latestSecond()).toLocalTime().toSecondOfDay();
    CityDrives.Site pickup = new CityDrives.Site(from, travel, secondOfDay);
    CityDrives.Site dropoff = new CityDrives.Site(to, travel, secondOfDay);
    double booked = (double) time.toEpochSecond();
    Ride.Stop first =
        new Ride.Stop(booked + window.earliestSecond(), booked + window.latestSecond(), boarding);
    return Optional.of(
        new BookedRide(
            booking, limited(booking, first, dropoff.seconds(from, to), map), pickup, dropoff));
  }

  /** In the worse traffic of the times of arriving and of setting off, as the service reckons. */
  private static double secondsToArrive(Travel travel, Point from, Point to, LocalTime arrival) {
    double seconds = travel.seconds(from, to, arrival.toSecondOfDay());
    LocalTime start = arrival.minusSeconds((long) seconds);
    return Math.max(seconds, travel.seconds(from, to, start.toSecondOfDay()));
  }

  /** A ride with the limits that the matcher in use promises. */
  private static Ride limited(
      BookingsFile.Row booking, Ride.Stop pickup, double driveSeconds, LiveMap map) {
    double boarding = pickup.serviceSeconds();
    double direct = boarding + driveSeconds;
    Optional<Double> delayMinutes = limit(map, "pool.max-delay-minutes");
    double longest =
        Passenger.Limits.detour(limit(map, "pool.max-detour"), delayMinutes)
            .map(share -> Math.floor((1 + share) * direct) - boarding)
            .orElse(Double.POSITIVE_INFINITY);
    double latestArrival =
        delayMinutes
            .map(minutes -> pickup.earliestSecond() + direct + Math.floor(60 * minutes))
            .orElse(Double.POSITIVE_INFINITY);
    if (booking.timeIsArrival()) {
      latestArrival = Math.min(latestArrival, (double) booking.time().zoned().toEpochSecond());
    }
    return new Ride(
        pickup,
        new Ride.Stop(pickup.earliestSecond(), latestArrival, boarding),
        booking.seats(),
        longest,
        Set.copyOf(booking.needs().words()));
  }

  /** A number that the matcher was given, if it has such a setting. */
  private static Optional<Double> limit(LiveMap map, String key) {
    return Matchers.named(map.rules().operations().matcher()).settings().stream()
        .filter(setting -> setting.key().equals(key))
        .<Object>map(setting -> map.settings().get(setting))
        .flatMap(value -> value instanceof Optional<?> given ? given.stream() : Stream.empty())
        .map(Double.class::cast)
        .findFirst();
  }

  /** The second before which it must be planned. */
  double dueSecond() {
    return booking.timeIsArrival() ? ride.pickup().latestSecond() : ride.pickup().earliestSecond();
  }
}
