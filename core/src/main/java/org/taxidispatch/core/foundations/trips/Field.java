package org.taxidispatch.core.foundations.trips;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** What a column of a trip file can hold, with the names that it is known by. */
public enum Field {
  PICKUP_TIME(
      "The pickup time.",
      "pickupdatetime",
      "tpeppickupdatetime",
      "lpeppickupdatetime",
      "trippickupdatetime",
      "tripstarttimestamp",
      "pickuptime",
      "slotstart"),
  PICKUP_DATE("The pickup's date, where its time is only a time of day.", "pickupdate", "date"),
  REQUEST_TIME("When the ride was asked for; see `ingest.demand-time`.", "requestdatetime"),
  BOOKING_TIME(
      "When the ride was booked; see [bookings](data.md#bookings-and-needs).",
      "bookingtime",
      "bookingdatetime",
      "bookingtimestamp",
      "bookedat",
      "bookedtime",
      "bookingcreated",
      "bookingcreatedat",
      "reservationtime",
      "reservedat",
      "requestcreationtime",
      "createdat"),
  DROPOFF_TIME(
      "The drop-off time.",
      "dropoffdatetime",
      "tpepdropoffdatetime",
      "lpepdropoffdatetime",
      "tripdropoffdatetime",
      "tripendtimestamp",
      "dropofftime"),
  DROPOFF_DATE("The drop-off's date, where its time is only a time of day.", "dropoffdate"),
  DURATION(
      "The trip's seconds, used where the drop-off time is absent or rounded.",
      "triptimeinsecs",
      "tripseconds",
      "triptime",
      "tripduration",
      "tripdurationseconds",
      "durationseconds",
      "durations"),
  PICKUP_LON(
      "The pickup's longitude. For a point or a route in one column, give that here and as the"
          + " latitude.",
      "pickuplongitude",
      "startlon",
      "pickuplon",
      "pickupcentroidlongitude"),
  PICKUP_LAT(
      "The pickup's latitude.",
      "pickuplatitude",
      "startlat",
      "pickuplat",
      "pickupcentroidlatitude"),
  DROPOFF_LON(
      "The drop-off's longitude.",
      "dropofflongitude",
      "endlon",
      "dropofflon",
      "dropoffcentroidlongitude"),
  DROPOFF_LAT(
      "The drop-off's latitude.",
      "dropofflatitude",
      "endlat",
      "dropofflat",
      "dropoffcentroidlatitude"),
  PICKUP_ZONE(
      "The pickup's zone id.",
      "pulocationid",
      "pickuplocationid",
      "locationid",
      "pickupzone",
      "pickupcommunityarea"),
  DROPOFF_ZONE(
      "The drop-off's zone id.",
      "dolocationid",
      "dropofflocationid",
      "dropoffzone",
      "dropoffcommunityarea"),
  VEHICLE("The vehicle's id.", "medallion", "vehicleid", "taxiid"),
  PASSENGERS("The size of the party.", "passengercount", "passengers"),
  NEEDS("What the party needs of its vehicle, as words joined by `;`.", "needs"),
  TRIPS("How many trips a row of counts stands for.", "trips"),
  FARE(
      "What the rider paid. A row in which it is negative is a refund, and no trip.",
      "totalamount",
      "totalamt"),
  STATUS("What became of the ride; see `ingest.keep-status`."),
  OCCUPIED("In a file of GPS fixes, whether the vehicle has a rider.");

  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> synonyms;

  Field(String meaning, String... synonyms) {
    this.meaning = meaning;
    this.synonyms = List.of(synonyms);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String meaning() {
    return meaning;
  }

  /** Known names, in the form that {@link #normalised} gives. */
  public List<String> synonyms() {
    return synonyms;
  }

  /** Whether a file makes the same demand without it. */
  public boolean isExtra() {
    return this == BOOKING_TIME || this == NEEDS;
  }

  /** Names that mean this field only in a file that has no better one. */
  public List<String> lastResorts() {
    return switch (this) {
      case PICKUP_TIME -> List.of("pickupdate", "datetime", "time");
      case DROPOFF_TIME -> List.of("dropoffdate");
      case PICKUP_LON -> List.of("lon");
      case PICKUP_LAT -> List.of("lat");
      case FARE -> List.of("triptotal", "totalfare", "fareamount", "fareamt", "fare");
      default -> List.of();
    };
  }

  /** Names of a column that holds a whole point or route, in a file that has no other place. */
  public List<String> shapeNames() {
    return switch (this) {
      case PICKUP_LON, PICKUP_LAT ->
          List.of(
              "pickuplocation",
              "pickuppoint",
              "pickupgeometry",
              "pickupcentroidlocation",
              "polyline",
              "geometry");
      case DROPOFF_LON, DROPOFF_LAT ->
          List.of("dropofflocation", "dropoffpoint", "dropoffgeometry", "dropoffcentroidlocation");
      default -> List.of();
    };
  }

  /** A column's name without case, spaces or punctuation. */
  public static String normalised(String name) {
    StringBuilder kept = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }
}
