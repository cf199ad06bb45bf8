package org.taxidispatch.jobs.live.service;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request, and how it has fared. Times are seconds since 1970.
 *
 * @param pickupSecond when it got in or is expected to, like the time of the drop-off; NaN if that
 *     is not known
 * @param reason why it was lost
 */
public record Rider(
    Event.Call call,
    Status status,
    @Nullable String vehicle,
    double pickupSecond,
    double dropoffSecond,
    @Nullable String reason)
    implements Serializable {
  /** The last three are final. */
  public enum Status {
    WAITING,
    ASSIGNED,
    ON_BOARD,
    DONE,
    LOST,
    CANCELLED
  }

  static Rider waiting(Event.Call call) {
    return new Rider(call, Status.WAITING, null, Double.NaN, Double.NaN, null);
  }

  Rider ended(Status how, @Nullable String why) {
    return new Rider(call, how, null, Double.NaN, Double.NaN, why);
  }

  /** As the interface and the files write it. */
  public static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** As the interface shows it. */
  public Map<String, @Nullable Object> fields(ZoneId zone) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", call.id());
    fields.put("status", label(status));
    fields.put("vehicle", vehicle);
    fields.put("pickup_time", text(pickupSecond, zone));
    fields.put("dropoff_time", text(dropoffSecond, zone));
    fields.put("reason", reason);
    return fields;
  }

  private static @Nullable String text(double second, ZoneId zone) {
    return Double.isFinite(second)
        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
            Instant.ofEpochSecond(Math.round(second)).atZone(zone))
        : null;
  }
}
