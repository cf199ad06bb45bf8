package org.taxidispatch.jobs.evaluate;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.taxidispatch.core.policy.Event;
import org.taxidispatch.core.policy.RecedingHorizon;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.build.Schemes;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.read.ReadOptions;
import org.taxidispatch.jobs.read.SmallCsv;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;

/** Reads the side files that name places: events and stations. */
public record Places(Storage storage, Settings settings, City city) {
  /** The names that a column of longitudes may have. */
  public static final String LON = "lon|longitude|lng";

  public static final String LAT = "lat|latitude";

  List<Event> events() {
    return settings
        .get(PolicyKeys.EVENTS_FILE)
        .map(
            file -> {
              SmallCsv csv =
                  SmallCsv.parse(
                      file,
                      storage.readInput(file, PolicyKeys.EVENTS_FILE.key()),
                      "start",
                      "end",
                      LON,
                      LAT,
                      "extra_pickups");
              List<LocalDateTime> starts = csv.times(csv.column("start"), ReadOptions.of(settings));
              List<LocalDateTime> ends = csv.times(csv.column("end"), ReadOptions.of(settings));
              List<int[]> regions = regions(csv);
              return IntStream.range(0, starts.size())
                  .mapToObj(
                      i -> {
                        double extra =
                            csv.whole(
                                csv.line(i),
                                csv.column("extra_pickups"),
                                settings.get(IngestKeys.DECIMAL_MARK));
                        if (!ends.get(i).isAfter(starts.get(i))) {
                          throw csv.fault(csv.line(i), "the event must end after it starts.");
                        }
                        return new Event(starts.get(i), ends.get(i), regions.get(i), extra);
                      })
                  .toList();
            })
        .orElse(List.of());
  }

  List<RecedingHorizon.Station> stations() {
    return settings
        .get(PolicyKeys.STATIONS_FILE)
        .map(
            file -> {
              SmallCsv csv =
                  SmallCsv.parse(
                      file, storage.readInput(file, PolicyKeys.STATIONS_FILE.key()), LON, LAT);
              List<int[]> regions = regions(csv);
              return IntStream.range(0, regions.size())
                  .mapToObj(
                      i ->
                          new RecedingHorizon.Station(
                              Schemes.frame(settings)
                                  .point(
                                      csv.number(csv.line(i), csv.column(LON)),
                                      csv.number(csv.line(i), csv.column(LAT))),
                              regions.get(i)))
                  .toList();
            })
        .orElse(List.of());
  }

  /** Each row's region in each slot. */
  private List<int[]> regions(SmallCsv csv) {
    Map<List<Region>, Zones> distinct = new HashMap<>();
    List<Zones> zones =
        city.partitions().stream()
            .map(partition -> distinct.computeIfAbsent(partition.regions(), Zones::new))
            .toList();
    return csv.lines().stream()
        .map(
            line -> {
              int[] regions =
                  zones.stream()
                      .mapToInt(
                          own ->
                              own.locate(
                                  csv.number(line, csv.column(LON)),
                                  csv.number(line, csv.column(LAT)),
                                  Trip.UNKNOWN))
                      .toArray();
              if (Arrays.stream(regions).anyMatch(region -> region == Cells.OUTSIDE)) {
                throw csv.fault(
                    line,
                    "it lies outside the dispatched regions; check its longitude and latitude.");
              }
              return regions;
            })
        .toList();
  }
}
