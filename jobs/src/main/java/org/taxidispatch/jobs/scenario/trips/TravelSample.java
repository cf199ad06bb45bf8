package org.taxidispatch.jobs.scenario.trips;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.StreetSpeeds;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.jobs.inputs.rows.DaySpan;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * Trips with durations between two regions, from the last training days and the first test days.
 * They are drawn by their hashes, so neither the order of the files nor any other day has a say.
 *
 * @param speeds from every trip of the last training days, and not only those that were drawn
 */
public record TravelSample(List<TimedTrip> training, List<TimedTrip> test, StreetSpeeds speeds) {
  /** Five weeks hold a calendar month, and are recent enough for today's traffic. */
  private static final int DAYS = 35;

  /** Four weeks hold every day of the week alike. */
  private static final int SPEED_DAYS = 28;

  private static final int MOST_TRAINING_TRIPS = 400_000;
  private static final int MOST_TEST_TRIPS = 100_000;

  /** On a large network every trip takes a search of its own. */
  private static final int MOST_TRIPS_TO_SEARCH = 10_000;

  /**
   * Tasks sample this many times the share of trips that would fill a draw, since some trips prove
   * unusable.
   */
  private static final double MARGIN = 1.5;

  /**
   * How many trips to draw, and from which days.
   *
   * @param types by day since 1970
   * @param share of the hashes that are taken
   */
  private record Quota(Int2ObjectOpenHashMap<String> types, int most, double share)
      implements Serializable {
    static Quota of(List<Day> days, int most, List<DaySpan> spans) {
      Int2ObjectOpenHashMap<String> types = new Int2ObjectOpenHashMap<>();
      days.forEach(day -> types.put((int) day.date().toEpochDay(), day.type()));
      long rows =
          spans.stream()
              .filter(span -> types.containsKey(span.day()))
              .mapToLong(DaySpan::rows)
              .sum();
      return new Quota(types, most, MARGIN * most / Math.max(1, rows));
    }

    TripDraw start() {
      return new TripDraw(most, types.values().stream().distinct().sorted().toList(), share);
    }

    /** This quota if it gave a full draw, and otherwise one with a larger share that should. */
    Quota widenedFor(TripDraw draw) {
      return share >= 1 || draw.size() == most
          ? this
          : new Quota(types, most, share * MARGIN * most / Math.max(1, draw.size()));
    }
  }

  /** What to draw, and how to place it. */
  private record Wanted(
      Quota training,
      Quota test,
      Zones regions,
      StreetFrame frame,
      boolean regionsAreZones,
      Slots slots,
      long firstSpeedDay)
      implements TripScanner.Reader<Draws> {
    @Override
    public Draws read(StoreFiles store, DataFile file) throws IOException {
      return draw(store, file, this);
    }
  }

  private record Draws(TripDraw training, TripDraw test, StreetSpeeds speeds)
      implements Serializable {
    Draws plus(Draws other) {
      speeds.addAll(other.speeds);
      return new Draws(training.plus(other.training), test.plus(other.test), speeds);
    }
  }

  public static TravelSample gather(
      TripScanner scanner,
      Snapshot snapshot,
      Settings settings,
      List<Region> regions,
      List<Day> training,
      List<Day> test)
      throws IOException {
    List<Day> lastTraining = training.subList(Math.max(0, training.size() - DAYS), training.size());
    List<Day> firstTest = test.subList(0, Math.min(DAYS, test.size()));
    List<DataFile> files =
        new ArrayList<>(
            TripFileIndex.filesOf(
                snapshot,
                Stream.concat(lastTraining.stream(), firstTest.stream())
                    .map(Day::date)
                    .collect(Collectors.toSet())));
    List<DaySpan> spans = new ArrayList<>();
    for (FileResult input : IngestState.read(snapshot)) {
      if (input.counts().countStepMinutes() > 0 || input.counts().hasNoDropoffs()) {
        files.removeAll(input.files());
      } else {
        spans.addAll(input.counts().coverage().spans());
      }
    }
    Slots slots = new Slots(settings.get(BuildKeys.SLOT_MINUTES));
    if (files.isEmpty() || training.isEmpty()) {
      return new TravelSample(List.of(), List.of(), StreetSpeeds.none(slots));
    }
    long firstSpeedDay =
        training.get(Math.max(0, training.size() - SPEED_DAYS)).date().toEpochDay();
    Quota ofTraining = Quota.of(lastTraining, MOST_TRAINING_TRIPS, spans);
    Quota ofTest = Quota.of(firstTest, MOST_TEST_TRIPS, spans);
    while (true) {
      Wanted wanted =
          new Wanted(
              ofTraining,
              ofTest,
              new Zones(regions),
              RegionSchemes.frame(settings),
              BuildKeys.byZone(settings),
              slots,
              firstSpeedDay);
      Draws draws = scanner.scan("Timing trips", files, wanted, Draws::plus);
      if (ofTraining.widenedFor(draws.training).equals(ofTraining)
          && ofTest.widenedFor(draws.test).equals(ofTest)) {
        return new TravelSample(draws.training.trips(), draws.test.trips(), draws.speeds);
      }
      ofTraining = ofTraining.widenedFor(draws.training);
      ofTest = ofTest.widenedFor(draws.test);
    }
  }

  /** Whether most of the training trips have only zone ids. */
  public boolean isOfZones() {
    return 2 * training.stream().filter(TimedTrip::hasPositions).count() < training.size();
  }

  /** As much of it as can be routed in a minute or so. */
  public TravelSample thinnedFor(RoadTravel roads) {
    int most = roads.network().isLarge() ? MOST_TRIPS_TO_SEARCH : Integer.MAX_VALUE;
    return new TravelSample(
        training.stream().limit(most).toList(), test.stream().limit(most).toList(), speeds);
  }

  private static Draws draw(StoreFiles store, DataFile file, Wanted wanted) throws IOException {
    Draws draws =
        new Draws(wanted.training.start(), wanted.test.start(), StreetSpeeds.none(wanted.slots));
    store.readTrips(
        file,
        Set.of(TripCodec.DROPOFF_TIME, TripCodec.VEHICLE, TripCodec.PASSENGERS, TripCodec.TRIPS),
        trip -> {
          if (trip.durationSeconds < TimedTrip.LEAST_SECONDS) {
            return;
          }
          int day = trip.epochDay();
          String trainingType = wanted.training.types.get(day);
          if (trainingType != null
              && day >= wanted.firstSpeedDay
              && !Double.isNaN(trip.pickupLon)) {
            draws.speeds.add(
                trip.secondOfDay(),
                wanted.frame.kmBetween(
                    trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat),
                trip.durationSeconds);
          }
          if (trip.durationSeconds <= TimedTrip.MOST_SECONDS) {
            offer(draws.training, trip, trainingType, wanted);
            offer(draws.test, trip, wanted.test.types.get(day), wanted);
          }
        });
    return draws;
  }

  private static void offer(TripDraw draw, Trip trip, @Nullable String dayType, Wanted wanted) {
    if (dayType == null) {
      return;
    }
    // Only what a timed trip keeps is hashed, since a vehicle's id may depend on its file's name.
    long hash = Seeds.mix(Seeds.mix(0, trip.pickupSecond), trip.durationSeconds);
    hash = Seeds.mix(Seeds.mix(hash, trip.pickupZone), trip.dropoffZone);
    hash = Seeds.mix(hash, Double.doubleToLongBits(trip.pickupLon + trip.pickupLat));
    hash = Seeds.mix(hash, Double.doubleToLongBits(trip.dropoffLon + trip.dropoffLat));
    hash = Seeds.mix(hash, 0);
    if (!draw.wants(hash)) {
      return;
    }
    int origin = locate(trip.pickupLon, trip.pickupLat, trip.pickupZone, wanted);
    int destination = locate(trip.dropoffLon, trip.dropoffLat, trip.dropoffZone, wanted);
    if (origin != Cells.OUTSIDE && destination != Cells.OUTSIDE) {
      draw.add(
          hash,
          new TimedTrip(
              dayType,
              trip.secondOfDay(),
              origin,
              destination,
              place(trip.pickupLon, trip.pickupLat, wanted),
              place(trip.dropoffLon, trip.dropoffLat, wanted),
              trip.durationSeconds));
    }
  }

  private static int locate(double lon, double lat, int zone, Wanted wanted) {
    return wanted.regions.locateByPosition(lon, lat, zone, wanted.regionsAreZones);
  }

  private static @Nullable Point place(double lon, double lat, Wanted wanted) {
    return Double.isNaN(lon) ? null : wanted.frame.point(lon, lat);
  }
}
