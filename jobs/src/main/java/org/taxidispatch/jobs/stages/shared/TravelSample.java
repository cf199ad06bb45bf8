package org.taxidispatch.jobs.stages.shared;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.core.travel.TimedTrip;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Shared;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Trips with durations between two regions, from the last training days and the first test days.
 * They are drawn by their hashes, so neither the order of the files nor any other day has a say.
 */
public record TravelSample(List<TimedTrip> training, List<TimedTrip> test) {
  /** Five weeks hold a calendar month, and are recent enough for today's traffic. */
  private static final int DAYS = 35;

  private static final int MOST_TRAINING_TRIPS = 400_000;
  private static final int MOST_TEST_TRIPS = 100_000;

  /** On a large network every trip takes a search of its own. */
  private static final int MOST_TRIPS_TO_SEARCH = 10_000;

  /** What to draw, and how to place it. */
  private record Wanted(
      Map<LocalDate, String> trainingTypes,
      Map<LocalDate, String> testTypes,
      Zones regions,
      StreetFrame frame,
      boolean regionsAreZones)
      implements Serializable {}

  private record Drawn(long hash, TimedTrip trip) implements Serializable {}

  /** Keeps the trips with the smallest hashes. */
  private static final class Draw implements Serializable {
    private static final long serialVersionUID = 1;

    private final int most;
    private final ArrayList<Drawn> kept = new ArrayList<>();
    private long largestHash = Long.MAX_VALUE;

    Draw(int most) {
      this.most = most;
    }

    void add(Drawn drawn) {
      kept.add(drawn);
      if (kept.size() >= 2 * most) {
        trim();
      }
    }

    Draw trim() {
      kept.sort(Comparator.comparingLong(Drawn::hash));
      if (kept.size() > most) {
        kept.subList(most, kept.size()).clear();
        largestHash = kept.get(most - 1).hash();
      }
      return this;
    }

    List<TimedTrip> trips() {
      return trim().kept.stream().map(Drawn::trip).toList();
    }
  }

  private record Draws(Draw training, Draw test) implements Serializable {
    Draws plus(Draws other) {
      other.training.kept.forEach(training::add);
      other.test.kept.forEach(test::add);
      return this;
    }
  }

  public static TravelSample gather(
      Cluster cluster,
      Draft draft,
      Snapshot snapshot,
      Settings settings,
      List<Region> regions,
      List<Day> training,
      List<Day> test)
      throws IOException {
    Wanted wanted =
        new Wanted(
            types(training.subList(Math.max(0, training.size() - DAYS), training.size())),
            types(test.subList(0, Math.min(DAYS, test.size()))),
            new Zones(regions),
            Schemes.frame(settings),
            settings.get(BuildKeys.SCHEME).equals("zones"));
    List<DataFile> files =
        new ArrayList<>(
            DayFiles.builtFilesFor(
                snapshot, wanted.trainingTypes.keySet(), wanted.testTypes.keySet()));
    for (FileResult input : IngestState.read(snapshot)) {
      if (input.counts().countStepMinutes() > 0 || input.counts().tripsWithDropoff() == 0) {
        files.removeAll(input.files());
      }
    }
    if (files.isEmpty()) {
      return new TravelSample(List.of(), List.of());
    }
    TaskFiles store = TaskFiles.of(cluster, draft);
    Shared<Wanted> shared = cluster.share(wanted);
    Draws draws =
        cluster.reduce(
            "Timing trips", "files", files, file -> draw(store, file, shared.value()), Draws::plus);
    return new TravelSample(draws.training.trips(), draws.test.trips());
  }

  /** Whether most of the training trips have only zone ids. */
  public boolean isOfZones() {
    return 2 * training.stream().filter(TimedTrip::hasPositions).count() < training.size();
  }

  /** As much of it as can be routed in a minute or so. */
  public TravelSample thinnedFor(RoadTravel roads) {
    int most = roads.network().isLarge() ? MOST_TRIPS_TO_SEARCH : Integer.MAX_VALUE;
    return new TravelSample(
        training.stream().limit(most).toList(), test.stream().limit(most).toList());
  }

  private static Map<LocalDate, String> types(List<Day> days) {
    return days.stream().collect(Collectors.toMap(Day::date, Day::type));
  }

  private static Draws draw(TaskFiles store, DataFile file, Wanted wanted) throws IOException {
    Draws draws = new Draws(new Draw(MOST_TRAINING_TRIPS), new Draw(MOST_TEST_TRIPS));
    store.readTrips(
        file,
        trip -> {
          if (trip.durationSeconds >= TimedTrip.LEAST_SECONDS
              && trip.durationSeconds <= TimedTrip.MOST_SECONDS) {
            LocalDate date = LocalDate.ofEpochDay(trip.epochDay());
            offer(draws.training, trip, wanted.trainingTypes.get(date), wanted);
            offer(draws.test, trip, wanted.testTypes.get(date), wanted);
          }
        });
    return new Draws(draws.training.trim(), draws.test.trim());
  }

  private static void offer(Draw draw, Trip trip, @Nullable String dayType, Wanted wanted) {
    if (dayType == null) {
      return;
    }
    // Only what a timed trip keeps is hashed, since a vehicle's id may depend on its file's name.
    long hash =
        Seeds.stream(
                trip.pickupSecond,
                trip.durationSeconds,
                trip.pickupZone,
                trip.dropoffZone,
                Double.doubleToLongBits(trip.pickupLon + trip.pickupLat),
                Double.doubleToLongBits(trip.dropoffLon + trip.dropoffLat))
            .nextLong();
    if (hash > draw.largestHash) {
      return;
    }
    int origin = locate(trip.pickupLon, trip.pickupLat, trip.pickupZone, wanted);
    int destination = locate(trip.dropoffLon, trip.dropoffLat, trip.dropoffZone, wanted);
    if (origin != Cells.OUTSIDE && destination != Cells.OUTSIDE) {
      draw.add(
          new Drawn(
              hash,
              new TimedTrip(
                  dayType,
                  trip.secondOfDay(),
                  origin,
                  destination,
                  place(trip.pickupLon, trip.pickupLat, wanted),
                  place(trip.dropoffLon, trip.dropoffLat, wanted),
                  trip.durationSeconds)));
    }
  }

  private static int locate(double lon, double lat, int zone, Wanted wanted) {
    return wanted.regions.locateByPosition(lon, lat, zone, wanted.regionsAreZones);
  }

  private static @Nullable Point place(double lon, double lat, Wanted wanted) {
    return Double.isNaN(lon) ? null : wanted.frame.point(lon, lat);
  }
}
