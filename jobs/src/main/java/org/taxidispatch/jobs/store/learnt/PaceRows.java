package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.taxidispatch.core.learning.travel.Driving;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.learning.travel.Paces;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TravelTimeRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/**
 * Learnt paces as rows: multiplied out for analysts, and as their factors, which are far quicker to
 * read.
 */
public final class PaceRows {

  /** With more regions, a row for every pair and hour would run to many millions. */
  private static final int MOST_REGIONS_IN_FULL = 300;

  private static final Table<Factors> FACTORS =
      Table.of(Factors.class, "_pace_factors", "row of a factor", "build");
  private static final String PAIR = "pair";
  private static final String CITY = "city";
  private static final String LEAVING = "leaving";
  private static final String ARRIVING = "arriving";

  record Factors(String part, String dayType, double[] values) {}

  /** What every hour shares of a drive between the regions at two indices. */
  private record Pair(int from, int to, double km, double lengthFactor) {}

  private PaceRows() {}

  public static void write(
      Draft draft,
      Driving driving,
      List<Region> regions,
      List<String> dayTypes,
      List<TimedTrip> trips)
      throws IOException {
    Optional<Paces> paces = driving.paces();
    draft.write(FACTORS, rows -> paces.ifPresent(learnt -> writeFactors(rows, learnt)));
    int[][] counts = new int[regions.size()][regions.size()];
    trips.forEach(trip -> counts[trip.origin()][trip.destination()]++);
    List<String> types = paces.isPresent() ? dayTypes : List.of();
    draft.put(
        TravelTimeRow.TABLE,
        Cores.map(
            types,
            type ->
                draft.file(
                    TravelTimeRow.TABLE,
                    rows -> writeTimes(rows, driving, regions, type, counts))));
  }

  static Optional<Paces> read(Snapshot snapshot) throws IOException {
    List<Factors> rows = snapshot.all(FACTORS);
    Map<String, Paces.Hours> byType = new TreeMap<>();
    for (Factors row : rows) {
      if (row.part().equals(CITY)) {
        byType.put(
            row.dayType(),
            new Paces.Hours(
                row.values(),
                matrix(rows, LEAVING, row.dayType()),
                matrix(rows, ARRIVING, row.dayType())));
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Paces(matrix(rows, PAIR, Paces.ANY_TYPE), byType));
  }

  private static double[][] matrix(List<Factors> rows, String part, String dayType) {
    return rows.stream()
        .filter(row -> row.part().equals(part) && row.dayType().equals(dayType))
        .map(Factors::values)
        .toArray(double[][]::new);
  }

  private static void writeFactors(Consumer<Factors> rows, Paces paces) {
    Arrays.stream(paces.byPair())
        .forEach(row -> rows.accept(new Factors(PAIR, Paces.ANY_TYPE, row)));
    paces
        .byType()
        .forEach(
            (type, hours) -> {
              rows.accept(new Factors(CITY, type, hours.citySecondsPerKm()));
              Arrays.stream(hours.leaving())
                  .forEach(row -> rows.accept(new Factors(LEAVING, type, row)));
              Arrays.stream(hours.arriving())
                  .forEach(row -> rows.accept(new Factors(ARRIVING, type, row)));
            });
  }

  private static void writeTimes(
      Consumer<TravelTimeRow> rows,
      Driving driving,
      List<Region> regions,
      String type,
      int[][] trips) {
    Paces paces = driving.paces().orElseThrow();
    ZoneLabels zones = new ZoneLabels(regions);
    List<Pair> pairs = new ArrayList<>();
    for (int from = 0; from < regions.size(); from++) {
      for (int to = 0; to < regions.size(); to++) {
        if (trips[from][to] > 0 || regions.size() <= MOST_REGIONS_IN_FULL) {
          double km = Paces.typicalKm(regions.get(from), regions.get(to));
          pairs.add(new Pair(from, to, km, driving.paceLengths().at(km)));
        }
      }
    }
    for (int hour = 0; hour < HourOfDay.COUNT; hour++) {
      for (Pair pair : pairs) {
        double pace = pair.lengthFactor * paces.secondsPerKm(type, hour, pair.from, pair.to);
        // Tenths of a second are plenty, and compress well.
        double seconds = Math.rint(10 * pair.km * pace) / 10;
        int origin = regions.get(pair.from).id();
        int destination = regions.get(pair.to).id();
        rows.accept(
            new TravelTimeRow(
                type,
                hour,
                origin,
                destination,
                pair.km,
                seconds,
                trips[pair.from][pair.to],
                zones.of(origin, destination)));
      }
    }
  }
}
