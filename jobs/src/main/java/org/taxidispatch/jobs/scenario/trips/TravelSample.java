package org.taxidispatch.jobs.scenario.trips;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.fleet.RideCensus;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.jobs.inputs.rows.DaySpan;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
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
 * @param census of every ride of the last training days, timed or not
 */
public record TravelSample(List<TimedTrip> training, List<TimedTrip> test, RideCensus census) {
  /** Five weeks hold a calendar month, and are recent enough for today's traffic. */
  private static final int DAYS = 35;

  /** Four weeks hold every day of the week alike. */
  private static final int CENSUS_DAYS = 28;

  private static final int CENSUS_MINUTES = 30;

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
      Slots periods,
      long firstCensusDay)
      implements TripScanner.Reader<Draws> {
    @Override
    public Draws read(StoreFiles store, DataFile file) throws IOException {
      Drawing drawing = new Drawing(this);
      store.readTrips(
          file, TripCodec.detailsAnd(TripCodec.DROPOFF_TIME, TripCodec.VEHICLE), drawing);
      return drawing.draws;
    }
  }

  private record Draws(TripDraw training, TripDraw test, RideCensus census)
      implements Serializable {
    Draws plus(Draws other) {
      return new Draws(
          training.plus(other.training), test.plus(other.test), census.plus(other.census));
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
    List<Day> counted =
        training.subList(Math.max(0, training.size() - CENSUS_DAYS), training.size());
    Set<DataFile> files = new LinkedHashSet<>(filesOf(snapshot, lastTraining));
    files.addAll(filesOf(snapshot, firstTest));
    List<DaySpan> spans = new ArrayList<>();
    List<FileResult> inputs = IngestState.read(snapshot);
    for (FileResult input : inputs) {
      if (input.counts().countStepMinutes() > 0 || input.counts().hasNoDropoffs()) {
        input.files().forEach(files::remove);
      } else if (input.holdsRides()) {
        spans.addAll(input.counts().coverage().spans());
      }
    }
    files.addAll(filesOf(snapshot, counted));
    files.removeAll(IngestState.filesWithoutRides(inputs));

    Slots periods = periods(IngestState.total(inputs));
    if (files.isEmpty() || training.isEmpty()) {
      return new TravelSample(List.of(), List.of(), RideCensus.empty(periods, regions.size()));
    }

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
              periods,
              counted.get(0).date().toEpochDay());
      Draws draws = scanner.scan("Timing trips", List.copyOf(files), wanted, Draws::plus);
      if (ofTraining.widenedFor(draws.training).equals(ofTraining)
          && ofTest.widenedFor(draws.test).equals(ofTest)) {
        return new TravelSample(draws.training.trips(), draws.test.trips(), draws.census);
      }
      ofTraining = ofTraining.widenedFor(draws.training);
      ofTest = ofTest.widenedFor(draws.test);
    }
  }

  private static List<DataFile> filesOf(Snapshot snapshot, List<Day> days) throws IOException {
    return TripFileIndex.filesOf(
        snapshot, days.stream().map(Day::date).collect(Collectors.toSet()));
  }

  /** Half hours, or as much longer as the steps of the trips' times require. */
  private static Slots periods(RowCounts trips) {
    int stepMinutes = Math.max(1, Math.max(trips.countStepMinutes(), trips.roundingSeconds() / 60));
    return new Slots(
        ArithmeticUtils.gcd(
            ArithmeticUtils.lcm(CENSUS_MINUTES, stepMinutes), Slots.DAY_SECONDS / 60));
  }

  /** As much of it as can be routed in a minute or so. */
  public TravelSample thinnedFor(RoadTravel roads) {
    int most = roads.network().isLarge() ? MOST_TRIPS_TO_SEARCH : Integer.MAX_VALUE;
    return new TravelSample(
        training.stream().limit(most).toList(), test.stream().limit(most).toList(), census);
  }

  /**
   * Goes through one file's trips. They come mostly by date, so a date is looked up only when it
   * changes.
   */
  private static final class Drawing implements Consumer<Trip> {
    private final Wanted wanted;
    private final Draws draws;
    private final RideCounter counter;
    private int day = Integer.MIN_VALUE;
    private LocalDate date = LocalDate.MIN;
    private @Nullable String trainingType;
    private @Nullable String testType;

    Drawing(Wanted wanted) {
      this.wanted = wanted;
      RideCensus census = RideCensus.empty(wanted.periods, wanted.regions.shapes().size());
      draws = new Draws(wanted.training.start(), wanted.test.start(), census);
      counter = new RideCounter(wanted.regions, wanted.frame, wanted.regionsAreZones, census);
    }

    @Override
    public void accept(Trip trip) {
      if (trip.epochDay() != day) {
        day = trip.epochDay();
        date = LocalDate.ofEpochDay(day);
        trainingType = wanted.training.types.get(day);
        testType = wanted.test.types.get(day);
      }
      if (trainingType != null && day >= wanted.firstCensusDay) {
        counter.count(trip, date);
      }
      if (trip.durationSeconds >= TimedTrip.LEAST_SECONDS
          && trip.durationSeconds <= TimedTrip.MOST_SECONDS) {
        offer(draws.training, trip, trainingType);
        offer(draws.test, trip, testType);
      }
    }

    private void offer(TripDraw draw, Trip trip, @Nullable String dayType) {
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
      int origin = counter.originOf(trip);
      int destination = counter.destinationOf(trip);
      if (origin != Cells.OUTSIDE && destination != Cells.OUTSIDE) {
        draw.add(
            hash,
            new TimedTrip(
                dayType,
                trip.secondOfDay(),
                origin,
                destination,
                place(trip.pickupLon, trip.pickupLat),
                place(trip.dropoffLon, trip.dropoffLat),
                trip.durationSeconds));
      }
    }

    private @Nullable Point place(double lon, double lat) {
      return Double.isNaN(lon) ? null : wanted.frame.point(lon, lat);
    }
  }
}
