package org.taxidispatch.jobs.inputs.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;

/**
 * Which of a file's columns holds each field.
 *
 * @param names the columns, normalised
 * @param columnOfField by the field's ordinal; −1 where the file lacks it
 */
public record Binding(String layout, List<String> names, int[] columnOfField)
    implements Serializable {
  /** The columns of the DEBS 2015 reissue of the medallion files, which has no header. */
  public static final List<String> DEBS_COLUMNS =
      List.of(
          "medallion",
          "hack_license",
          "pickup_datetime",
          "dropoff_datetime",
          "trip_time_in_secs",
          "trip_distance",
          "pickup_longitude",
          "pickup_latitude",
          "dropoff_longitude",
          "dropoff_latitude",
          "payment_type",
          "fare_amount",
          "surcharge",
          "mta_tax",
          "tip_amount",
          "tolls_amount",
          "total_amount");

  /** Empty unless the columns include a pickup time and a pickup place. */
  public static Optional<Binding> of(List<String> columns, Map<Field, String> mapped) {
    List<String> names = columns.stream().map(Field::normalised).toList();
    int[] found =
        Arrays.stream(Field.values()).mapToInt(field -> find(field, names, mapped)).toArray();
    boolean custom = mapped.values().stream().map(Field::normalised).anyMatch(names::contains);
    Binding binding =
        new Binding(custom ? ReadOptions.CUSTOM_LAYOUT : Layout.of(names), names, found);
    if (!binding.has(Field.PICKUP_TIME)
        || !(binding.has(Field.PICKUP_ZONE)
            || (binding.has(Field.PICKUP_LON) && binding.has(Field.PICKUP_LAT)))) {
      return Optional.empty();
    }
    if (!binding.has(Field.TRIPS)
        && !mapped.containsKey(Field.TRIPS)
        && !mapped.containsKey(Field.PICKUP_TIME)
        && names.get(binding.column(Field.PICKUP_TIME)).equals("slotstart")) {
      throw new InputException(
          "it has slots but no column 'trips'. Name the column of counts with ingest.columns.trips,"
              + " or if each row is one trip, set ingest.columns.pickup-time=slot_start.");
    }
    for (Field field : Field.values()) {
      if (binding.has(field)
          && names.lastIndexOf(names.get(binding.column(field))) != binding.column(field)) {
        throw new InputException(
            "it has two columns named '" + columns.get(binding.column(field)) + "'; rename one.");
      }
      if (custom
          && mapped.containsKey(field)
          && !names.contains(Field.normalised(mapped.get(field)))) {
        throw new InputException(
            "it has no column '%s'; correct ingest.columns.%s."
                .formatted(mapped.get(field), field.label()));
      }
    }
    return Optional.of(binding);
  }

  public static InputException unrecognised(List<String> columns) {
    String shown = String.join(", ", columns).replaceAll("\\p{C}", "?");
    return new InputException(
        "no known layout has its columns ("
            + shown.substring(0, Math.min(200, shown.length()))
            + "). Name its pickup time and place with ingest.columns.pickup-time and"
            + " ingest.columns.pickup-lon and -lat, or -zone.");
  }

  private static int find(Field field, List<String> names, Map<Field, String> mapped) {
    return Stream.concat(
            Stream.ofNullable(mapped.get(field)).map(Field::normalised), field.synonyms().stream())
        .mapToInt(names::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  public boolean has(Field field) {
    return column(field) >= 0;
  }

  public int column(Field field) {
    return columnOfField[field.ordinal()];
  }

  /** Where generated files carry their mark, or −1. */
  public int vendorColumn() {
    return names.indexOf("vendorid");
  }
}
