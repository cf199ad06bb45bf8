package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayTypes;
import org.taxidispatch.core.demand.Split;
import org.taxidispatch.core.fleet.FleetEstimate;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.replay.DutyCurves;
import org.taxidispatch.core.travel.TimedTrip;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.side.DayLabels;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Shared;
import org.taxidispatch.jobs.stages.shared.IngestState;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * What one pass over all the trips finds, for a replay without a build.
 *
 * @param pickups by date and slot
 * @param busySeconds of the rides that start in each slot, by date
 * @param squares the lower left corners of the square km in which trips start or end
 */
record Survey(
    Map<LocalDate, double[]> pickups, Map<LocalDate, double[]> busySeconds, Set<Point> squares)
    implements Serializable {
  /** Squares are merged until there are no more than this. */
  private static final int MOST_REGIONS = 300;

  private record Method(Slots slots, StreetFrame frame, Zones zones, double kmh)
      implements Serializable {}

  /** Every day with data, and regions that hold every trip: the zones, or else squares. */
  static Basis basis(Cluster cluster, Draft draft, Settings settings, Listener listener)
      throws IOException {
    Snapshot snapshot = draft.snapshot();
    boolean byZone = settings.get(BuildKeys.SCHEME).equals("zones");
    if (!byZone) {
      IngestState.requirePositions(
          IngestState.read(snapshot),
          "a replay without zones",
          "Set regions.scheme=zones and regions.zones-file.");
    }
    Zones zones =
        byZone
            ? ZoneFile.readAllUnlessChosen(cluster.storage(), settings, listener::warn)
            : new Zones(List.of());
    Method method =
        new Method(
            new Slots(settings.get(BuildKeys.SLOT_MINUTES)),
            Schemes.frame(settings),
            zones,
            settings.get(BuildKeys.SPEED));
    TaskFiles store = TaskFiles.of(cluster, draft);
    Shared<Method> shared = cluster.share(method);
    Survey survey =
        cluster.reduce(
            "Finding days",
            "rows",
            snapshot.filesOf(TripCodec.TABLE),
            DataFile::rows,
            file -> read(store, file, shared.value()),
            Survey::plus);

    List<Day> days = survey.days(settings, DayLabels.read(cluster.storage(), settings));
    if (days.isEmpty()) {
      throw new InputException(
          "No trip starts inside the regions, so there is nothing to replay; check ingest_rejects,"
              + " and regions.boroughs.");
    }
    Partition regions =
        Partition.oneRegionPerCell(byZone ? zones : new Zones(survey.regions(method.frame)));
    List<double[][]> underWay =
        days.stream()
            .map(
                day ->
                    Vectors.rowsOf(
                        Vectors.scaled(
                            1.0 / method.slots.seconds(),
                            Objects.requireNonNull(survey.busySeconds.get(day.date()))),
                        1))
            .toList();
    return new Basis(
        new City(method.slots, Collections.nCopies(method.slots.perDay(), regions)),
        days,
        days,
        FleetEstimate.size(underWay, settings.get(BuildKeys.PEAK_OCCUPANCY)),
        Basis.hasRecordedShifts(settings)
            ? DutyCurves.ofPickups(DutyCurves.means(days, survey.pickups))
            : Map.of(),
        byZone);
  }

  private static Survey read(TaskFiles store, DataFile file, Method method) throws IOException {
    Survey survey = new Survey(new TreeMap<>(), new TreeMap<>(), new HashSet<>());
    store.readTrips(file, trip -> survey.add(trip, method));
    return survey;
  }

  private void add(Trip trip, Method method) {
    List<Region> zones = method.zones.shapes();
    double km =
        method.frame.kmBetween(trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat);
    if (zones.isEmpty()) {
      addSquare(method.frame.point(trip.pickupLon, trip.pickupLat));
      addSquare(method.frame.point(trip.dropoffLon, trip.dropoffLat));
    } else {
      int from = method.zones.ofPickup(trip);
      int to = method.zones.ofDropoff(trip);
      if (from == Cells.OUTSIDE) {
        return;
      }
      km = Double.isNaN(km) && to != Cells.OUTSIDE ? zones.get(from).tripKmTo(zones.get(to)) : km;
    }
    // Whole seconds add up exactly in any order.
    double seconds =
        trip.isTimed() && trip.durationSeconds <= TimedTrip.MOST_SECONDS
            ? trip.durationSeconds
            : Math.round(3600 * km / method.kmh);
    LocalDate date = LocalDate.ofEpochDay(trip.epochDay());
    int slot = trip.secondOfDay() / method.slots.seconds();
    pickups.computeIfAbsent(date, key -> new double[method.slots.perDay()])[slot] += trip.count;
    busySeconds.computeIfAbsent(date, key -> new double[method.slots.perDay()])[slot] +=
        trip.count * seconds;
  }

  private void addSquare(Point place) {
    if (!Double.isNaN(place.acrossKm())) {
      squares.add(corner(place, 1));
    }
  }

  private Survey plus(Survey other) {
    other.pickups.forEach(
        (date, bySlot) ->
            Vectors.addScaled(
                pickups.computeIfAbsent(date, key -> new double[bySlot.length]), 1, bySlot));
    other.busySeconds.forEach(
        (date, bySlot) ->
            Vectors.addScaled(
                busySeconds.computeIfAbsent(date, key -> new double[bySlot.length]), 1, bySlot));
    squares.addAll(other.squares);
    return this;
  }

  private List<Day> days(Settings settings, DayTypes types) {
    NavigableMap<LocalDate, Long> volumes = new TreeMap<>();
    pickups.forEach((date, bySlot) -> volumes.put(date, Math.round(Vectors.sum(bySlot))));
    Split split =
        new Split(
            Optional.of(LocalDate.MAX),
            settings.get(BuildKeys.WINDOW_DAYS),
            settings.get(BuildKeys.LEAST_DAY_SHARE),
            settings.get(IngestKeys.TIME_ZONE),
            types);
    return split.apply(volumes).withData();
  }

  private List<Region> regions(StreetFrame frame) {
    int sideKm = 1;
    while (corners(sideKm).size() > MOST_REGIONS) {
      sideKm++;
    }
    List<Region> regions = new ArrayList<>();
    for (Point corner : corners(sideKm)) {
      regions.add(
          frame.region(
              regions.size(),
              "square " + regions.size(),
              frame.rectangle(
                  corner.acrossKm(),
                  corner.alongKm(),
                  corner.acrossKm() + sideKm,
                  corner.alongKm() + sideKm)));
    }
    return regions;
  }

  private List<Point> corners(int sideKm) {
    return squares.stream()
        .map(square -> corner(square, sideKm))
        .distinct()
        .sorted(Comparator.comparingDouble(Point::alongKm).thenComparingDouble(Point::acrossKm))
        .toList();
  }

  private static Point corner(Point place, int sideKm) {
    return new Point(
        sideKm * Math.floor(place.acrossKm() / sideKm),
        sideKm * Math.floor(place.alongKm() / sideKm));
  }
}
