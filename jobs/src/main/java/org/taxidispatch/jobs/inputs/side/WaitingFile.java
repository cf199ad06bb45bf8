package org.taxidispatch.jobs.inputs.side;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads the riders who wait or are on board, for {@code plan}. */
public final class WaitingFile {
  private static final String ID = "id|rider_id|rider|request_id";
  private static final String TIME = "time|request_time|request_datetime";

  /**
   * One row. A destination that it lacks is NaN.
   *
   * @param vehicle the id of the vehicle that is on its way already, or that has it on board
   * @param pickupTime empty unless it is on board
   */
  public record Rider(
      String id,
      CityTime time,
      double lon,
      double lat,
      double toLon,
      double toLat,
      int party,
      Optional<String> vehicle,
      Optional<CityTime> pickupTime,
      Wishes wishes) {}

  private WaitingFile() {}

  public static List<Rider> parse(String name, byte[] content, Settings settings) {
    if (TextBytes.isBlank(content)) {
      return List.of();
    }
    SmallCsv csv = SmallCsv.parse(name, content, ID, TIME, PlaceFiles.LON, PlaceFiles.LAT);
    List<CityTime> times = csv.cityTimes(csv.column(TIME), ReadOptions.of(settings));
    List<Optional<CityTime>> pickupTimes =
        Wishes.timesIfAny(csv, "pickup_time|picked_up", settings);
    List<Wishes> wishes = Wishes.read(csv, settings);

    Map<String, Integer> lines = new HashMap<>();
    List<Rider> riders = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      Rider rider =
          new Rider(
              line.id(csv.column(ID)),
              times.get(riders.size()),
              csv.number(line, csv.column(PlaceFiles.LON)),
              csv.number(line, csv.column(PlaceFiles.LAT)),
              csv.numberIfAny(line, csv.column(FleetFile.TO_LON)),
              csv.numberIfAny(line, csv.column(FleetFile.TO_LAT)),
              Wishes.party(csv, line),
              Optional.of(line.id(csv.column("vehicle|vehicle_id"))).filter(id -> !id.isEmpty()),
              pickupTimes.get(riders.size()),
              wishes.get(riders.size()));
      csv.requireOwnId(line, rider.id, "rider", lines);
      FleetFile.requireUnswapped(csv, line, rider.lon, rider.lat, settings);
      FleetFile.requireUnswapped(csv, line, rider.toLon, rider.toLat, settings);
      riders.add(rider);
    }
    return riders;
  }
}
