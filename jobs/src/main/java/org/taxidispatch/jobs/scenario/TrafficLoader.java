package org.taxidispatch.jobs.scenario;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.learning.travel.LearntTravel;
import org.taxidispatch.core.learning.travel.MoveDistances;
import org.taxidispatch.core.learning.travel.PaceLearner;
import org.taxidispatch.core.learning.travel.Paces;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.StreetSpeeds;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRasters;
import org.taxidispatch.jobs.inputs.roads.RoadFile;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.scenario.trips.TravelSample;
import org.taxidispatch.jobs.scenario.trips.TripScanner;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.PaceRows;
import org.taxidispatch.jobs.store.learnt.TrafficRows;
import org.taxidispatch.jobs.store.tables.IngestStateRow;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * Chooses a scenario's travel model, and gives it the speeds of the training days. It takes them
 * from the build, or else from the trips.
 */
final class TrafficLoader {
  private final TripScanner scanner;
  private final Consumer<String> warnings;
  private final Map<String, TravelSample> samples = new HashMap<>();

  private record Source(Snapshot snapshot, Settings settings, Scope scope, CityFacts facts) {
    List<Region> regions() {
      return facts.city().at(0).regions();
    }

    boolean learnsSpeeds() {
      return settings.get(ReplayKeys.LEARN_SPEEDS);
    }
  }

  TrafficLoader(TripScanner scanner, Consumer<String> warnings) {
    this.scanner = scanner;
    this.warnings = warnings;
  }

  Traffic load(
      Snapshot snapshot, Settings settings, Scope scope, CityFacts facts, RegionRasters rasters)
      throws IOException {
    Source source = new Source(snapshot, settings, scope, facts);
    // A replay learns times now if it has no build, or one of the first release, which stored none.
    boolean learnsPaces = !PaceRows.wereSought(snapshot) && scope.purpose() == Scope.Purpose.REPLAY;
    boolean ofZones =
        learnsPaces
            ? source.learnsSpeeds() && BuildKeys.byZone(settings) && sample(source).isOfZones()
            : PaceRows.areOfZones(snapshot);
    TravelModel model = TravelModel.chosen(settings, ofZones);
    if (model == TravelModel.ROADS) {
      return onRoads(source);
    }
    if (model == TravelModel.LEARNT) {
      Optional<Paces> paces =
          learnsPaces
              ? PaceLearner.learn(sample(source).training(), source.regions())
              : PaceRows.read(snapshot);
      if (paces.isPresent() || scope.purpose() != Scope.Purpose.EVALUATE) {
        return atPaces(source, paces.orElseThrow(TravelModel::nothingLearnt), rasters);
      }
    }
    return onStreets(source, rasters);
  }

  private static Traffic atPaces(Source source, Paces paces, RegionRasters rasters) {
    Travel travel = new LearntTravel(rasters, paces);
    return new Traffic(
        travel,
        source.scope.purpose() == Scope.Purpose.EVALUATE
            ? Region::distancesKm
            : regions -> MoveDistances.atPace(paces, source.regions(), regions),
        new Traffic.Speed(TravelModel.LEARNT, meanKmh(travel), true));
  }

  private Traffic onRoads(Source source) throws IOException {
    // The build has warned of the network already, and evaluate routes no trip on it.
    RoadTravel plain =
        RoadFile.read(
                source.snapshot.files().storage(),
                source.settings,
                source.scope.purpose() == Scope.Purpose.EVALUATE ? warning -> {} : warnings)
            .orElseThrow();
    RoadTravel roads =
        source.learnsSpeeds() && source.settings.get(BuildKeys.CALIBRATE)
            ? calibrated(source, plain)
            : plain;
    return new Traffic(
        roads,
        regions -> MoveDistances.onRoads(plain, regions),
        new Traffic.Speed(TravelModel.ROADS, meanKmh(roads), !roads.factorsByType().isEmpty()));
  }

  private RoadTravel calibrated(Source source, RoadTravel plain) throws IOException {
    Optional<RoadTravel> stored =
        TrafficRows.readCalibrated(source.snapshot, source.settings, plain);
    if (stored.isPresent() || !mayReadTrips(source)) {
      return stored.orElse(plain);
    }
    return plain.calibrated(sample(source).thinnedFor(plain).training(), source.regions());
  }

  private Traffic onStreets(Source source, RegionRasters rasters) throws IOException {
    StreetSpeeds speeds = streetSpeeds(source);
    double givenKmh = source.settings.get(BuildKeys.SPEED);
    Travel.Streets streets = speeds.streets(givenKmh);
    Optional<TravelMatrix> matrix =
        TravelMatrix.read(source.snapshot.files().storage(), source.settings, source.facts.city());
    Traffic.Speed speed =
        new Traffic.Speed(
            matrix.isPresent() ? TravelModel.MATRIX : TravelModel.STREETS,
            speeds.meanKmh().orElse(givenKmh),
            speeds.meanKmh().isPresent());
    return matrix
        .map(
            given ->
                new Traffic(
                    new Travel.Matrix(streets, rasters.get(0), given.km(), given.minutes()),
                    regions -> given.km(),
                    speed))
        .orElseGet(() -> new Traffic(streets, Region::distancesKm, speed));
  }

  private StreetSpeeds streetSpeeds(Source source) throws IOException {
    StreetSpeeds none = StreetSpeeds.none(source.facts.city().slots());
    if (!source.learnsSpeeds()) {
      return none;
    }
    Optional<StreetSpeeds> stored = TrafficRows.readSpeeds(source.snapshot, none.slots());
    if (stored.isPresent()
        || !mayReadTrips(source)
        || IngestState.total(IngestState.read(source.snapshot)).tripsWithPosition() == 0) {
      return stored.orElse(none);
    }
    return sample(source).speeds();
  }

  /** A copy of a store that serves live orders may leave out the trips. */
  private boolean mayReadTrips(Source source) throws IOException {
    if (source.scope.purpose() == Scope.Purpose.PLAN && source.scope.timesDrives()) {
      List<DataFile> needed = new ArrayList<>(source.snapshot.filesOf(TripCodec.TABLE));
      needed.addAll(source.snapshot.filesOf(IngestStateRow.TABLE));
      if (source.snapshot.files().firstDamaged(needed).isPresent()) {
        warnings.accept(
            "The build stored no speeds for this travel model, and the store lacks the trips to"
                + " learn them from, so drives are not timed as in a replay. Run `dispatch build`"
                + " with these settings on the whole store.");
        return false;
      }
    }
    return source.scope.timesDrives();
  }

  private TravelSample sample(Source source) throws IOException {
    List<Day> training = source.facts.trainingDays();
    List<Object> frameAndSlots =
        Stream.of(BuildKeys.BEARING, BuildKeys.GRID_LON, BuildKeys.GRID_LAT, BuildKeys.SLOT_MINUTES)
            .<Object>map(source.settings::get)
            .toList();
    String key =
        training + " " + frameAndSlots + source.regions().stream().map(Region::centre).toList();
    TravelSample sample = samples.get(key);
    if (sample == null) {
      sample =
          TravelSample.gather(
              scanner, source.snapshot, source.settings, source.regions(), training, List.of());
      samples.put(key, sample);
    }
    return sample;
  }

  private static double meanKmh(Travel travel) {
    return IntStream.range(0, HourOfDay.COUNT)
        .mapToDouble(hour -> 3600 * travel.kmPerSecond(3600 * hour))
        .average()
        .orElseThrow();
  }
}
