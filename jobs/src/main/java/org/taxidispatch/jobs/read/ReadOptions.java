package org.taxidispatch.jobs.read;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.settings.Keys;
import org.taxidispatch.jobs.settings.Settings;

/** The settings that reading needs, parsed once. */
public record ReadOptions(
    ZoneId timeZone,
    double cityLon,
    double cityLat,
    double radiusKm,
    Map<Field, String> columns,
    String clock,
    String dateOrder,
    String decimalMark,
    LocalDate earliest,
    LocalDate latest,
    boolean checkMonth,
    int maxTripSeconds,
    int[] unknownZones,
    int traceGapSeconds,
    double traceMaxKmh)
    implements Serializable {
  public static ReadOptions of(Settings settings) {
    Map<Field, String> columns = new EnumMap<>(Field.class);
    Keys.COLUMNS.forEach(
        (field, setting) -> settings.get(setting).ifPresent(name -> columns.put(field, name)));
    ZoneId zone = settings.get(Keys.TIME_ZONE);
    return new ReadOptions(
        zone,
        settings.get(Keys.CITY_LON),
        settings.get(Keys.CITY_LAT),
        settings.get(Keys.CITY_RADIUS),
        columns,
        settings.get(Keys.CLOCK),
        settings.get(Keys.DATE_ORDER),
        settings.get(Keys.DECIMAL_MARK),
        settings.get(Keys.EARLIEST),
        LocalDate.now(zone).plusDays(1),
        settings.get(Keys.CHECK_MONTH),
        60 * settings.get(Keys.MAX_TRIP),
        settings.get(Keys.UNKNOWN_ZONES).stream().mapToInt(Integer::intValue).toArray(),
        60 * settings.get(Keys.TRACE_GAP),
        settings.get(Keys.TRACE_SPEED));
  }
}
