package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.travel.ByLength;
import org.taxidispatch.core.learning.travel.Driving;
import org.taxidispatch.core.learning.travel.LengthFactors;
import org.taxidispatch.core.learning.travel.Paces;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.StreetSpeeds;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.SideFiles;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * The street speeds and the calibration of roads that a build found, so that later commands need
 * not read the trips for them.
 */
public final class TrafficRows {
  private static final Table<Row> TABLE =
      Table.of(Row.class, "_traffic", "series of figures", "build");
  private static final String METRES = "street-metres";
  private static final String SECONDS = "street-seconds";
  private static final String STREET_LENGTHS = "street-lengths";
  private static final String PACE_LENGTHS = "pace-lengths";
  private static final String PACES_ARE_BETTER = "paces-are-better";
  private static final String ROAD_FACTORS = "road-factors ";
  private static final String LENGTHS_OF = "lengths of ";

  record Row(String part, String dayType, double[] values) {}

  private TrafficRows() {}

  /** The roads are those of the settings, if they were calibrated. */
  public static void write(
      Draft draft, Settings settings, Driving driving, Optional<ByLength> roads)
      throws IOException {
    Map<String, double[]> byPart = new TreeMap<>();
    byPart.put(METRES, Arrays.stream(driving.speeds().metres()).asDoubleStream().toArray());
    byPart.put(SECONDS, Arrays.stream(driving.speeds().seconds()).asDoubleStream().toArray());
    byPart.put(STREET_LENGTHS, driving.streetLengths().atKnots());
    byPart.put(PACE_LENGTHS, driving.paceLengths().atKnots());
    byPart.put(PACES_ARE_BETTER, new double[] {driving.pacesAreBetter() ? 1 : 0});

    List<Row> rows = new ArrayList<>();
    if (roads.isPresent()) {
      String part = partOfRoads(draft.snapshot(), settings);
      RoadTravel hourly = roads.get().roads().orElseThrow();
      byPart.put(part, hourly.factors());
      byPart.put(LENGTHS_OF + part, roads.get().lengths().atKnots());
      hourly.factorsByType().forEach((type, factors) -> rows.add(new Row(part, type, factors)));
    }
    byPart.forEach((part, values) -> rows.add(new Row(part, Paces.ANY_TYPE, values)));
    draft.writeAll(TABLE, rows);
  }

  static boolean areStored(Snapshot snapshot) {
    return snapshot.has(TABLE);
  }

  /** As much of it as was stored. */
  public static Driving readDriving(Snapshot snapshot, Slots slots) throws IOException {
    Map<String, double[]> byPart = ofAnyType(snapshot.all(TABLE));
    double[] none = new double[slots.perDay()];
    Optional<Paces> paces = PaceRows.read(snapshot);
    return new Driving(
        new StreetSpeeds(
            slots,
            whole(byPart.getOrDefault(METRES, none)),
            whole(byPart.getOrDefault(SECONDS, none))),
        lengths(byPart, STREET_LENGTHS),
        paces,
        lengths(byPart, PACE_LENGTHS),
        paces.isPresent() && byPart.getOrDefault(PACES_ARE_BETTER, new double[] {1})[0] == 1);
  }

  /**
   * The roads of some settings with their times scaled. It is empty unless the build calibrated
   * those same roads.
   */
  public static Optional<ByLength> readCalibrated(
      Snapshot snapshot, Settings settings, RoadTravel roads) throws IOException {
    String part = partOfRoads(snapshot, settings);
    List<Row> rows = snapshot.all(TABLE);
    Map<String, double[]> byType = new TreeMap<>();
    rows.stream()
        .filter(row -> row.part.equals(part))
        .forEach(row -> byType.put(row.dayType, row.values));
    return Optional.ofNullable(byType.remove(Paces.ANY_TYPE))
        .map(
            anyType ->
                new ByLength(
                    new RoadTravel(roads.network(), byType, anyType, roads.walkKm()),
                    lengths(ofAnyType(rows), LENGTHS_OF + part)));
  }

  private static Map<String, double[]> ofAnyType(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.dayType.equals(Paces.ANY_TYPE))
        .collect(Collectors.toMap(Row::part, Row::values));
  }

  private static LengthFactors lengths(Map<String, double[]> byPart, String part) {
    return new LengthFactors(byPart.getOrDefault(part, LengthFactors.NONE.atKnots()));
  }

  private static long[] whole(double[] values) {
    return Arrays.stream(values).mapToLong(Math::round).toArray();
  }

  private static String partOfRoads(Snapshot snapshot, Settings settings) throws IOException {
    return ROAD_FACTORS
        + new SideFiles(snapshot.files().storage()).digests(settings, List.of(BuildKeys.ROADS_FILE))
        + " "
        + settings.get(BuildKeys.MAX_WALK);
  }
}
