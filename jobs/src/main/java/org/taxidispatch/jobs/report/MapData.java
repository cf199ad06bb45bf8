package org.taxidispatch.jobs.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.tables.EvaluateTables;

/** What the map draws: simplified outlines, mean pickups, and the largest mean moves. */
record MapData(TableDigest tables, City city) {
  private static final double TOLERANCE_DEGREES = 1e-4;
  private static final int MOST_MOVES = 40;

  /** Slots with the same regions share their outlines. */
  Map<String, Object> outlines(Profiles profiles, Days days) {
    List<List<Region>> distinct =
        city.partitions().stream().map(Partition::regions).distinct().toList();
    List<Day> training = days.with(Day.Role.TRAINING);
    double[][] pickups = city.zeros(city.slots().perDay());
    training.forEach(day -> Vectors.addRows(pickups, profiles.of(day.type()).pickups()));
    return Map.of(
        "partitions",
        distinct.stream().map(regions -> regions.stream().map(MapData::outline).toList()).toList(),
        "of_slot",
        city.partitions().stream().map(partition -> distinct.indexOf(partition.regions())).toList(),
        "pickups",
        Arrays.stream(pickups)
            .map(
                slot ->
                    Arrays.stream(slot)
                        .map(sum -> Precision.round(sum / training.size(), 2))
                        .toArray())
            .toList());
  }

  List<Map<String, Object>> moves() throws IOException {
    Map<List<Object>, Long> decisions =
        tables.grouped(EvaluateTables.METRICS, "policy slot", "cost").stream()
            .collect(Collectors.toMap(TableDigest.Group::key, TableDigest.Group::rows));
    return tables
        .grouped(EvaluateTables.MOVES, "policy slot from_region to_region", "vehicles")
        .stream()
        .filter(move -> !move.key().get(2).equals(move.key().get(3)))
        .collect(
            Collectors.groupingBy(
                move -> move.key().subList(0, 2), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            moves ->
                moves.stream()
                    .sorted(Comparator.comparingDouble(move -> -move.sums()[0]))
                    .limit(MOST_MOVES))
        .map(
            move ->
                Map.of(
                    "policy",
                    move.key().get(0),
                    "slot",
                    move.key().get(1),
                    "from",
                    move.key().get(2),
                    "to",
                    move.key().get(3),
                    "vehicles",
                    Precision.round(
                        move.sums()[0] / decisions.getOrDefault(move.key().subList(0, 2), 1L), 2)))
        .toList();
  }

  private static Map<String, Object> outline(Region region) {
    Geometry simple = TopologyPreservingSimplifier.simplify(region.shape(), TOLERANCE_DEGREES);
    return Map.of(
        "id",
        region.id(),
        "name",
        region.name() + " (" + region.id() + ")",
        "centre",
        degrees(region.lon(), region.lat()),
        "rings",
        IntStream.range(0, simple.getNumGeometries())
            .mapToObj(
                part ->
                    Arrays.stream(
                            ((Polygon) simple.getGeometryN(part))
                                .getExteriorRing()
                                .getCoordinates())
                        .map(corner -> degrees(corner.x, corner.y))
                        .toList())
            .toList());
  }

  private static double[] degrees(double lon, double lat) {
    return new double[] {Precision.round(lon, 5), Precision.round(lat, 5)};
  }
}
