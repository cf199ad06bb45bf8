package org.taxidispatch.core.policy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FlowNetwork;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * Algorithm 1 of Miao et al. (2016): an order for each taxi, so that regions' shares of taxis
 * follow their shares of requests.
 *
 * @param levels the mean for problem (8), or both ends of the interval for its robust form (13)
 */
public record RecedingHorizon(
    Options options, List<Outlook.Level> levels, Supplier<FlowNetwork> networks) implements Policy {
  /**
   * Its settings.
   *
   * @param decideMinutes t2, the length of each step
   * @param kmWeight the paper's β times the number of taxis: the misplaced taxis that one idle km
   *     weighs
   * @param stations where taxis may wait; a region without any has its centre
   */
  public record Options(
      int decideMinutes, int steps, double kmWeight, double maxIdleKm, List<Station> stations)
      implements Serializable {}

  /** A place where taxis wait, with its region in each slot. */
  public record Station(Point place, int[] regionBySlot) implements Serializable {}

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(options.decideMinutes());
  }

  @Override
  public Decision decide(Situation situation) {
    int regions = situation.regions().size();
    List<List<Point>> stations =
        IntStream.range(0, regions).mapToObj(region -> stationsIn(situation, region)).toList();
    List<Taxis.Vacant> taxis = situation.taxis().vacant();
    // A taxi that stays waits where it is.
    double[][] firstKm =
        taxis.stream()
            .map(
                taxi ->
                    IntStream.range(0, regions)
                        .mapToDouble(
                            to ->
                                to == taxi.region()
                                    ? 0
                                    : taxi.position()
                                        .kmTo(nearest(stations.get(to), taxi.position())))
                        .toArray())
            .toArray(double[][]::new);
    double[][] laterKm =
        Arrays.stream(expectedEnds(situation))
            .map(end -> stations.stream().mapToDouble(own -> end.kmTo(nearest(own, end))).toArray())
            .toArray(double[][]::new);
    int[] chosen =
        new TaxiOrdersProblem(
                firstKm, laterKm, shares(situation), options.kmWeight(), options.maxIdleKm())
            .solve(networks)
            .firstRegions();
    return Decision.ordering(
        situation,
        IntStream.range(0, chosen.length)
            .mapToObj(
                i ->
                    new Order(
                        chosen[i],
                        chosen[i] == taxis.get(i).region()
                            ? Optional.empty()
                            : Optional.of(
                                nearest(stations.get(chosen[i]), taxis.get(i).position()))))
            .toList());
  }

  /**
   * Each step's requests by region, as shares. The farther end of an interval is its middle's
   * distance plus a constant, so the robust form aims at the middle.
   */
  private double[][] shares(Situation situation) {
    Outlook outlook = situation.outlook();
    double[] credit =
        Arrays.stream(outlook.dropoffShares())
            .map(share -> Math.ceil(share * Vectors.sum(situation.fleet().occupied())))
            .toArray();
    return IntStream.range(0, options.steps())
        .mapToObj(
            step -> {
              double from = (double) step * options.decideMinutes();
              double creditShare =
                  from < outlook.slotMinutes()
                      ? (double) options.decideMinutes() / outlook.slotMinutes()
                      : 0;
              double[] plain = new double[credit.length];
              double[] requests = new double[credit.length];
              for (Outlook.Level level : levels) {
                double[] pickups = outlook.pickups(level, from, from + options.decideMinutes());
                Vectors.addScaled(plain, 1, pickups);
                Arrays.setAll(
                    requests, i -> requests[i] + Math.max(0, pickups[i] - creditShare * credit[i]));
              }
              // Where occupied taxis would cover everything, vacant ones still follow demand.
              double[] used = Vectors.sum(requests) > 0 ? requests : plain;
              return Vectors.scaled(1 / Math.max(1e-9, Vectors.sum(used)), used);
            })
        .toArray(double[][]::new);
  }

  /**
   * Where a taxi that is sent to each region is expected to be a step later, by the learnt
   * mobility.
   */
  private Point[] expectedEnds(Situation situation) {
    List<Region> regions = situation.regions();
    Point[] ends = regions.stream().map(Region::centre).toArray(Point[]::new);
    if (situation.horizon().slots() > 1) {
      Transition transition = situation.horizon().transitions().get(0);
      List<Region> next = situation.outlook().nextRegions();
      double share =
          Math.min(1, (double) options.decideMinutes() / situation.outlook().slotMinutes());
      Arrays.setAll(
          ends,
          from -> {
            double[] chances = transition.vacantToVacant()[from].clone();
            Vectors.addScaled(chances, 1, transition.vacantToOccupied()[from]);
            return ends[from].toward(
                new Point(
                    Vectors.dot(chances, next.stream().mapToDouble(Region::acrossKm).toArray()),
                    Vectors.dot(chances, next.stream().mapToDouble(Region::alongKm).toArray())),
                share);
          });
    }
    return ends;
  }

  private List<Point> stationsIn(Situation situation, int region) {
    List<Point> own =
        options.stations().stream()
            .filter(station -> station.regionBySlot()[situation.outlook().slot()] == region)
            .map(Station::place)
            .toList();
    return own.isEmpty() ? List.of(situation.regions().get(region).centre()) : own;
  }

  private static Point nearest(List<Point> places, Point from) {
    return places.size() == 1
        ? places.get(0)
        : Collections.min(places, Comparator.comparingDouble(from::kmTo));
  }
}
