package org.taxidispatch.core.foundations.trips;

/**
 * One trip, or a count of like trips. A reader refills one instance, since there are hundreds of
 * millions.
 */
public final class Trip {
  /** Stands for an absent vehicle or time. */
  public static final long NONE = Long.MIN_VALUE;

  /** Stands for an absent zone, duration or party size. Absent coordinates are NaN. */
  public static final int UNKNOWN = -1;

  /** A zone's id that is no integer is hashed to one from this on. */
  public static final int FIRST_HASHED_ZONE = 1_000_000_000;

  /** A ride that is asked for less far ahead is wanted at once. */
  public static final int LEAST_LEAD_SECONDS = 1200;

  public long vehicle = NONE;

  /** Seconds since 1970-01-01 00:00 on the city's wall clock. */
  public long pickupSecond;

  public long dropoffSecond = NONE;

  /** True elapsed time, which differs from the wall clock's across a clock change. */
  public int durationSeconds = UNKNOWN;

  public double pickupLon = Double.NaN;
  public double pickupLat = Double.NaN;
  public double dropoffLon = Double.NaN;
  public double dropoffLat = Double.NaN;
  public int pickupZone = UNKNOWN;
  public int dropoffZone = UNKNOWN;
  public int passengers = UNKNOWN;

  /** What the rider paid. */
  public double fare = Double.NaN;

  /** Km driven empty since the last trip, or since a silence of the trace. */
  public double emptyKmBefore = Double.NaN;

  public int emptySecondsBefore = UNKNOWN;

  /** The length of the trace with the rider on board. */
  public double tracedKm = Double.NaN;

  /** Km driven empty until the next trip, or until a silence of the trace. */
  public double emptyKmAfter = Double.NaN;

  public int emptySecondsAfter = UNKNOWN;

  /** How many trips this stands for. */
  public int count = 1;

  /** When it was booked, on the same clock as its pickup. */
  public long bookingSecond = NONE;

  /** Words in lower case, joined by semicolons. */
  public String needs = "";

  public boolean isBookedAhead() {
    return bookingSecond != NONE && pickupSecond - bookingSecond >= LEAST_LEAD_SECONDS;
  }

  public boolean isTimed() {
    return durationSeconds != UNKNOWN;
  }

  public int epochDay() {
    return (int) Math.floorDiv(pickupSecond, Slots.DAY_SECONDS);
  }

  public int secondOfDay() {
    return Math.floorMod(pickupSecond, Slots.DAY_SECONDS);
  }
}
