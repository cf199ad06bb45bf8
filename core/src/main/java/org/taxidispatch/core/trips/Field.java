package org.taxidispatch.core.trips;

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
      "pickupdate",
      "pickuptime",
      "slotstart"),
  DROPOFF_TIME(
      "The drop-off time.",
      "dropoffdatetime",
      "tpepdropoffdatetime",
      "lpepdropoffdatetime",
      "tripdropoffdatetime",
      "dropoffdate",
      "dropofftime"),
  // The medallion files' own column is in minutes in some reissues, so it is no synonym.
  DURATION("The trip's seconds, used where there is no drop-off time."),
  PICKUP_LON("The pickup's longitude.", "pickuplongitude", "startlon", "pickuplon"),
  PICKUP_LAT("The pickup's latitude.", "pickuplatitude", "startlat", "pickuplat"),
  DROPOFF_LON("The drop-off's longitude.", "dropofflongitude", "endlon", "dropofflon"),
  DROPOFF_LAT("The drop-off's latitude.", "dropofflatitude", "endlat", "dropofflat"),
  PICKUP_ZONE(
      "The pickup's zone id.", "pulocationid", "pickuplocationid", "locationid", "pickupzone"),
  DROPOFF_ZONE("The drop-off's zone id.", "dolocationid", "dropofflocationid", "dropoffzone"),
  VEHICLE("The vehicle's id.", "medallion", "vehicleid", "taxiid"),
  PASSENGERS("The size of the party.", "passengercount", "passengers"),
  TRIPS("How many trips a row of counts stands for.", "trips");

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

  /** A column's name without case, spaces or punctuation. */
  public static String normalised(String name) {
    StringBuilder kept = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }
}
