package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.Precision;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.DecisionRow;
import org.taxidispatch.jobs.store.tables.MoveRow;

/**
 * What the map draws: simplified outlines, mean pickups, and the largest mean moves.
 *
 * @param partitions the outlines; slots with the same regions share them
 * @param ofSlot the index into the partitions, for each slot
 * @param pickups by slot and region
 */
record MapData(
    List<List<Outline>> partitions,
    List<Integer> ofSlot,
    double[][] pickups,
    List<MeanMove> moves,
    List<double[]> pickupPlaces) {
  /** About 10 m, which is less than a pixel of the map. */
  private static final double TOLERANCE_DEGREES = 1e-4;

  private static final int DEGREE_PLACES = 5;

  /** More arrows in one slot would hide the map. */
  private static final int MOST_MOVES = 40;

  /** Positions are pairs of longitude and latitude, as in GeoJSON. */
  record Outline(int id, String name, double[] centre, List<List<double[]>> rings) {}

  record MeanMove(String policy, int slot, int from, int to, double vehicles) {}

  private record PolicySlot(String policy, int slot) {}

  private record Route(int from, int to) {}

  static MapData gather(Snapshot snapshot, City city, Profiles profiles, Days days)
      throws IOException {
    List<List<Region>> distinct =
        city.partitions().stream().map(Partition::regions).distinct().toList();
    PlaceNames names = PlaceNames.of(ReportData.recorded(snapshot, Stage.INGEST, Stage.BUILD));
    List<List<Outline>> outlines = new ArrayList<>();
    for (List<Region> regions : distinct) {
      outlines.add(regions.stream().map(region -> outline(region, names.of(region))).toList());
    }
    List<Day> training = days.with(Day.Role.TRAINING);
    double[][] pickups = city.zeros(city.slots().perDay());
    training.forEach(day -> Vectors.addRows(pickups, profiles.of(day.type()).pickups()));
    for (double[] slot : pickups) {
      Arrays.setAll(slot, region -> Precision.round(slot[region] / training.size(), 2));
    }
    return new MapData(
        outlines,
        city.partitions().stream().map(partition -> distinct.indexOf(partition.regions())).toList(),
        pickups,
        snapshot.has(MoveRow.TABLE) ? moves(snapshot) : List.of(),
        PickupOutline.gather(snapshot, city.at(0).regions()));
  }

  private static List<MeanMove> moves(Snapshot snapshot) throws IOException {
    Map<PolicySlot, Integer> decisions = new HashMap<>();
    snapshot.read(
        DecisionRow.TABLE,
        row -> decisions.merge(new PolicySlot(row.policy(), row.slot()), 1, Integer::sum));
    Map<PolicySlot, Map<Route, Integer>> totals = new LinkedHashMap<>();
    snapshot.read(MoveRow.TABLE, row -> add(totals, row));
    List<MeanMove> largest = new ArrayList<>();
    for (Map.Entry<PolicySlot, Map<Route, Integer>> entry : totals.entrySet()) {
      PolicySlot key = entry.getKey();
      List<Map.Entry<Route, Integer>> routes = new ArrayList<>(entry.getValue().entrySet());
      routes.sort(Map.Entry.<Route, Integer>comparingByValue().reversed());
      for (Map.Entry<Route, Integer> route :
          routes.subList(0, Math.min(MOST_MOVES, routes.size()))) {
        double mean = (double) route.getValue() / decisions.getOrDefault(key, 1);
        largest.add(
            new MeanMove(
                key.policy(),
                key.slot(),
                route.getKey().from(),
                route.getKey().to(),
                Precision.round(mean, 2)));
      }
    }
    return largest;
  }

  private static void add(Map<PolicySlot, Map<Route, Integer>> totals, MoveRow row) {
    if (row.fromRegion() != row.toRegion()) {
      totals
          .computeIfAbsent(new PolicySlot(row.policy(), row.slot()), key -> new LinkedHashMap<>())
          .merge(new Route(row.fromRegion(), row.toRegion()), row.vehicles(), Integer::sum);
    }
  }

  private static Outline outline(Region region, String name) {
    Geometry simple = TopologyPreservingSimplifier.simplify(region.shape(), TOLERANCE_DEGREES);
    List<List<double[]>> rings = new ArrayList<>();
    for (int part = 0; part < simple.getNumGeometries(); part++) {
      Coordinate[] corners =
          ((Polygon) simple.getGeometryN(part)).getExteriorRing().getCoordinates();
      rings.add(Arrays.stream(corners).map(corner -> degrees(corner.x, corner.y)).toList());
    }
    return new Outline(region.id(), name, degrees(region.lon(), region.lat()), rings);
  }

  static double[] degrees(double lon, double lat) {
    return new double[] {Precision.round(lon, DEGREE_PLACES), Precision.round(lat, DEGREE_PLACES)};
  }
}
