package org.taxidispatch.jobs.inputs.rows;

import java.time.YearMonth;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.Needs;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/**
 * The rules by which a row becomes a trip, whatever its format. A good pickup is demand even if its
 * drop-off is bad.
 */
public final class TripChecker implements RowHandler {
  private static final Pattern MONTH_IN_NAME =
      Pattern.compile("tripdata_(\\d{4}-(?:0[1-9]|1[0-2]))(?![-_]?\\d)[^/]*$");
  private static final int LARGEST_PARTY = 100;

  /** An earlier time of booking stands for none, as the start of 1970 does. */
  private static final long MOST_LEAD_SECONDS = 2 * 366 * 86_400L;

  /** The Mobility Data Specification's types of trip on which nobody rides. */
  private static final Set<String> EMPTY_LEGS =
      Set.of("empty", "reservation", "rebalance", "maintenance");

  private final ReadOptions options;
  private final CityClock clock;
  private final CityBounds bounds;
  private final RowCounter counter;
  private final boolean counted;
  private final boolean hasDropoffPlace;
  private final boolean ofChicago;
  private final boolean durationsWin;
  private final boolean filtered;
  private final boolean hasLegs;
  private final boolean timedByRequest;
  private final boolean hasBookings;
  private final boolean hasNeeds;
  private final Trip trip = new Trip();
  private final long firstDayOfFile;
  private final long lastDayOfFile;

  public TripChecker(
      String fileName,
      Binding binding,
      boolean durationsWin,
      ReadOptions options,
      CityClock clock,
      RowCounter counter) {
    this.durationsWin = durationsWin;
    filtered = !options.rules().keptStatuses().isEmpty();
    hasLegs = !filtered && binding.nameOf(Field.STATUS).equals("triptype");
    if (!hasLegs && filtered != binding.has(Field.STATUS)) {
      throw new InputException(
          filtered
              ? "it has no column of statuses for ingest.keep-status; name that with"
                  + " ingest.columns.status."
              : "its column of statuses is named, but not the values to keep; list them in"
                  + " ingest.keep-status.");
    }
    this.options = options;
    this.clock = clock;
    this.counter = counter;
    bounds = new CityBounds(options);
    counted = binding.has(Field.TRIPS);
    hasDropoffPlace = binding.promisesDropoff();
    ofChicago = binding.family() == Layout.CHICAGO;
    timedByRequest = options.rules().timedByRequest() && binding.has(Field.REQUEST_TIME);
    hasBookings = binding.has(Field.BOOKING_TIME);
    hasNeeds = binding.has(Field.NEEDS);
    Matcher month = MONTH_IN_NAME.matcher(fileName);
    boolean monthly = options.rules().checkMonth() && month.find();
    firstDayOfFile =
        monthly ? YearMonth.parse(month.group(1)).atDay(1).toEpochDay() - 1 : Long.MIN_VALUE;
    lastDayOfFile =
        monthly ? YearMonth.parse(month.group(1)).atEndOfMonth().toEpochDay() + 1 : Long.MAX_VALUE;
  }

  @Override
  public void check(RawRow row, long pickup) {
    counter.countRow();
    final Conversion conversion = clock.lastConversion();
    if (filtered
        && !options.rules().keptStatuses().contains(ReadOptions.status(row.text(Field.STATUS)))) {
      counter.note(Reason.OTHER_STATUS, () -> row.text(Field.STATUS) + ": " + row.get());
      return;
    }
    if (hasLegs && EMPTY_LEGS.contains(ReadOptions.status(row.text(Field.STATUS)))) {
      counter.note(Reason.EMPTY_LEG, row);
      return;
    }
    // A refund repeats its trip with every amount negated, perhaps in another file.
    double fare = row.fare();
    Reason fault = fare < 0 ? Reason.REFUND : readPickup(row, pickup);
    if (fault != null) {
      counter.note(fault, row);
      return;
    }
    Reason repair = readDropoff(row, pickup);
    trip.fare = fare > 0 && !counted ? fare : Double.NaN;
    trip.vehicle = row.vehicle();
    counter.noteVehicle(trip.vehicle, row.newVehicleName(trip.vehicle));
    long passengers = row.whole(Field.PASSENGERS);
    trip.passengers =
        passengers > 0 && passengers <= LARGEST_PARTY ? (int) passengers : Trip.UNKNOWN;
    if (hasBookings) {
      trip.bookingSecond = bookingSecond(row);
    }
    if (hasNeeds) {
      trip.needs = needs(row.text(Field.NEEDS));
    }
    int pickupDay = trip.epochDay();
    boolean lacksRequest = timedByRequest && !moveToRequest(row, pickup);
    counter.addToFingerprint(trip);
    if (pickupDay < firstDayOfFile || pickupDay > lastDayOfFile) {
      counter.note(Reason.DATE_OUTSIDE_FILE_MONTH, row);
      return;
    }
    if (repair != null) {
      counter.note(repair, row);
    }
    if (lacksRequest) {
      counter.note(Reason.BAD_REQUEST_TIME, row);
    }
    if (counted) {
      counter.noteCountAt(trip);
    }
    counter.noteTime(trip, conversion);
    counter.accept(trip);
  }

  /**
   * Moves both ends of the trip, so that it lasts as long as it did. False if its request is of no
   * use.
   */
  private boolean moveToRequest(RawRow row, long pickup) {
    long request = row.time(Field.REQUEST_TIME);
    if (trip.isBookedAhead() && request == row.time(Field.BOOKING_TIME)) {
      // The rider did not wait from then on.
      return true;
    }
    long waitSeconds = request <= RawRow.UNREADABLE ? -1 : clock.elapsedSeconds(request, pickup);
    if (waitSeconds < 0 || waitSeconds > options.rules().maxTripSeconds()) {
      return false;
    }
    trip.pickupSecond = clock.wallSecond(request);
    if (trip.isTimed()) {
      trip.dropoffSecond = clock.wallSecondAfter(request, trip.durationSeconds);
    }
    counter.noteRequestTime();
    return true;
  }

  /** A later time tells when the row was written, and so is no booking's. */
  private long bookingSecond(RawRow row) {
    long stamp = row.time(Field.BOOKING_TIME);
    long second = stamp > RawRow.UNREADABLE ? clock.wallSecond(stamp) : Long.MAX_VALUE;
    return second <= trip.pickupSecond && second >= trip.pickupSecond - MOST_LEAD_SECONDS
        ? second
        : Trip.NONE;
  }

  private static String needs(String cell) {
    return cell.isEmpty() ? "" : String.join(";", Needs.words(TextBytes.printable(cell)));
  }

  private @Nullable Reason readPickup(RawRow row, long pickup) {
    if (pickup <= RawRow.UNREADABLE) {
      return pickup == RawRow.ABSENT && isRequested(row)
          ? Reason.NEVER_PICKED_UP
          : Reason.BAD_PICKUP_TIME;
    }
    trip.pickupSecond = clock.wallSecond(pickup);
    if (!bounds.holds(trip.pickupSecond)) {
      // Exports write a time that never came as the start of 1970, or of an earlier year.
      return trip.epochDay() <= 0 && isRequested(row)
          ? Reason.NEVER_PICKED_UP
          : Reason.DATE_OUT_OF_RANGE;
    }
    long count = counted ? row.whole(Field.TRIPS) : 1;
    if (count < 0) {
      return Reason.BAD_TRIP_COUNT;
    }
    trip.count = (int) count;
    double lon = row.degrees(Field.PICKUP_LON);
    double lat = row.degrees(Field.PICKUP_LAT);
    Reason positionFault = bounds.fault(lon, lat);
    trip.pickupLon = positionFault == null ? lon : Double.NaN;
    trip.pickupLat = positionFault == null ? lat : Double.NaN;
    long zone = row.whole(Field.PICKUP_ZONE);
    Reason zoneFault = bounds.fault(zone);
    trip.pickupZone = zoneFault == null ? (int) zone : Trip.UNKNOWN;
    // A file's own kind of area id is not read as a zone id. Chicago's community areas would
    // otherwise pass for zones of whatever city is set.
    if (ofChicago && positionFault == Reason.PICKUP_FAR_FROM_CITY) {
      return positionFault;
    }
    if (positionFault == null || zoneFault == null) {
      return null;
    }
    if (positionFault == Reason.PICKUP_FAR_FROM_CITY
        && bounds.isRideElsewhere(
            lon, lat, row.degrees(Field.DROPOFF_LON), row.degrees(Field.DROPOFF_LAT))) {
      return Reason.OTHER_CITY;
    }
    return positionFault == Reason.NO_PICKUP_PLACE ? zoneFault : positionFault;
  }

  private boolean isRequested(RawRow row) {
    long request = row.time(Field.REQUEST_TIME);
    return request > RawRow.UNREADABLE && bounds.holds(clock.wallSecond(request));
  }

  private @Nullable Reason readDropoff(RawRow row, long pickup) {
    // A drop-off at an impossible time may belong to another trip, so its place goes too.
    Reason timeFault = readDropoffTime(row, pickup);
    double lon = row.degrees(Field.DROPOFF_LON);
    double lat = row.degrees(Field.DROPOFF_LAT);
    boolean possible = timeFault == null || timeFault == Reason.ZERO_DURATION;
    boolean positioned = possible && bounds.fault(lon, lat) == null;
    trip.dropoffLon = positioned ? lon : Double.NaN;
    trip.dropoffLat = positioned ? lat : Double.NaN;
    long zone = row.whole(Field.DROPOFF_ZONE);
    boolean zoned = possible && bounds.fault(zone) == null;
    trip.dropoffZone = zoned ? (int) zone : Trip.UNKNOWN;
    return possible && hasDropoffPlace && !positioned && !zoned
        ? Reason.BAD_DROPOFF_PLACE
        : timeFault;
  }

  private @Nullable Reason readDropoffTime(RawRow row, long pickup) {
    trip.dropoffSecond = Trip.NONE;
    trip.durationSeconds = Trip.UNKNOWN;
    long dropoff =
        durationsWin && row.whole(Field.DURATION) >= 0
            ? RawRow.ABSENT
            : row.time(Field.DROPOFF_TIME);
    long seconds =
        dropoff > RawRow.UNREADABLE
            ? clock.elapsedSeconds(pickup, dropoff)
            : dropoff == RawRow.ABSENT ? row.whole(Field.DURATION) : dropoff;
    if (seconds == 0) {
      // No ride takes no time. Some meters give the drop-off the pickup's time when they lack its
      // own.
      dropoff = RawRow.ABSENT;
      seconds = row.whole(Field.DURATION);
      if (seconds <= 0) {
        return Reason.ZERO_DURATION;
      }
    }
    if (seconds <= RawRow.UNREADABLE) {
      return seconds == RawRow.ABSENT ? null : Reason.BAD_DROPOFF_TIME;
    }
    if (seconds < 0 || seconds > options.rules().maxTripSeconds()) {
      return seconds < 0 ? Reason.DROPOFF_BEFORE_PICKUP : Reason.TRIP_TOO_LONG;
    }
    trip.durationSeconds = (int) seconds;
    trip.dropoffSecond =
        dropoff == RawRow.ABSENT
            ? clock.wallSecondAfter(pickup, seconds)
            : clock.wallSecond(dropoff);
    return null;
  }
}
