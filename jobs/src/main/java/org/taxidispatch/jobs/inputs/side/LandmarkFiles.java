package org.taxidispatch.jobs.inputs.side;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.learnt.Event;
import org.taxidispatch.core.learnt.Station;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads the side files that name places: events, surges and stations. */
public record LandmarkFiles(Storage storage, Settings settings, City city) {
  /** The names that a column of longitudes may have. */
  public static final String LON = "lon|longitude|lng";

  public static final String LAT = "lat|latitude";

  public List<Event> events(Setting<Optional<String>> setting) {
    Optional<String> file = settings.get(setting);
    if (file.isEmpty()) {
      return List.of();
    }
    byte[] content = storage.readInput(file.get(), setting.key());
    SmallCsv csv = SmallCsv.parse(file.get(), content, "start", "end", LON, LAT, "extra_pickups");
    List<LocalDateTime> starts = csv.times(csv.column("start"), ReadOptions.of(settings));
    List<LocalDateTime> ends = csv.times(csv.column("end"), ReadOptions.of(settings));
    List<int[]> regions = regions(csv);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      double extra =
          csv.whole(
              csv.line(i), csv.column("extra_pickups"), settings.get(IngestKeys.DECIMAL_MARK));
      if (!ends.get(i).isAfter(starts.get(i))) {
        throw csv.fault(csv.line(i), "the event must end after it starts.");
      }
      events.add(new Event(starts.get(i), ends.get(i), regions.get(i), extra));
    }
    return events;
  }

  public List<Station> stations() {
    Optional<String> file = settings.get(PolicyKeys.STATIONS_FILE);
    if (file.isEmpty()) {
      return List.of();
    }
    SmallCsv csv =
        SmallCsv.parse(
            file.get(), storage.readInput(file.get(), PolicyKeys.STATIONS_FILE.key()), LON, LAT);
    List<int[]> regions = regions(csv);
    StreetFrame frame = Schemes.frame(settings);
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < regions.size(); i++) {
      Point place =
          frame.point(
              csv.number(csv.line(i), csv.column(LON)), csv.number(csv.line(i), csv.column(LAT)));
      stations.add(new Station(place, regions.get(i)));
    }
    return stations;
  }

  /** Each row's region in each slot. */
  private List<int[]> regions(SmallCsv csv) {
    List<Zones> zones = city.zonesBySlot();
    List<int[]> rows = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      double lon = csv.number(line, csv.column(LON));
      double lat = csv.number(line, csv.column(LAT));
      int[] regions = zones.stream().mapToInt(own -> own.locate(lon, lat, Trip.UNKNOWN)).toArray();
      if (Arrays.stream(regions).anyMatch(region -> region == Cells.OUTSIDE)) {
        throw csv.fault(
            line, "it lies outside the dispatched regions; check its longitude and latitude.");
      }
      rows.add(regions);
    }
    return rows;
  }
}
