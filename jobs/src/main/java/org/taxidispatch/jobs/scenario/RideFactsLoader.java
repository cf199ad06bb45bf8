package org.taxidispatch.jobs.scenario;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.taxidispatch.core.learning.fleet.FleetNeed;
import org.taxidispatch.core.learning.travel.ByLength;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.scenario.trips.TravelSample;
import org.taxidispatch.jobs.scenario.trips.TripScanner;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.RideFacts;
import org.taxidispatch.jobs.store.learnt.TrafficRows;
import org.taxidispatch.jobs.store.tables.IngestStateRow;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * Takes what the training days' rides tell from the build. What the build did not store is learnt
 * from the trips.
 */
final class RideFactsLoader {
  private final TripScanner scanner;
  private final Consumer<String> warnings;
  private final Map<String, TravelSample> samples = new HashMap<>();

  /** What a scenario is made from. */
  record Source(Snapshot snapshot, Settings settings, Scope scope, CityFacts facts) {
    List<Region> regions() {
      return facts.city().at(0).regions();
    }
  }

  RideFactsLoader(TripScanner scanner, Consumer<String> warnings) {
    this.scanner = scanner;
    this.warnings = warnings;
  }

  RideFacts load(Source source) throws IOException {
    CityFacts facts = source.facts;
    Optional<RideFacts> stored = RideFacts.read(source.snapshot, facts.city().slots());
    if (stored.isPresent()) {
      return stored.get();
    }
    if (!mayReadTrips(source)) {
      return new RideFacts(
          TrafficRows.readDriving(source.snapshot, facts.city().slots()), FleetNeed.UNKNOWN);
    }

    // A build's occupancy is in its fleet's size already, which stays the least size.
    Settings settings =
        source.snapshot.find(Stage.BUILD).isPresent()
            ? source.settings.without(BuildKeys.PEAK_OCCUPANCY)
            : source.settings;
    TravelSample sample = sample(source);
    return RideFacts.learn(
        sample.training(), sample.census(), facts.trainingDays(), facts.city(), settings);
  }

  /** Some roads with their times scaled to the trips; empty if those cannot be had. */
  Optional<ByLength> calibrated(Source source, RoadTravel plain) throws IOException {
    Optional<ByLength> stored = TrafficRows.readCalibrated(source.snapshot, source.settings, plain);
    return stored.isPresent() || !mayReadTrips(source)
        ? stored
        : Optional.of(
            plain.calibrated(sample(source).thinnedFor(plain).training(), source.regions()));
  }

  /** An evaluation times no drive, and a copy of a store that serves orders may lack the trips. */
  private boolean mayReadTrips(Source source) throws IOException {
    if (source.scope.purpose() == Scope.Purpose.PLAN) {
      List<DataFile> needed = new ArrayList<>(source.snapshot.filesOf(TripCodec.TABLE));
      needed.addAll(source.snapshot.filesOf(IngestStateRow.TABLE));
      if (source.snapshot.files().firstDamaged(needed).isPresent()) {
        warnings.accept(
            "The build did not store all that these settings need, and the store lacks the trips"
                + " to learn it from, so drives are not timed as in a replay. Run `dispatch build`"
                + " with these settings on the whole store.");
        return false;
      }
    }
    return source.scope.purpose() != Scope.Purpose.EVALUATE;
  }

  private TravelSample sample(Source source) throws IOException {
    Settings settings = source.settings;
    String key =
        List.of(
                source.facts.trainingDays(),
                settings.get(BuildKeys.BEARING),
                settings.get(BuildKeys.GRID_LON),
                settings.get(BuildKeys.GRID_LAT),
                source.regions().stream().map(Region::centre).toList())
            .toString();
    TravelSample sample = samples.get(key);
    if (sample == null) {
      sample =
          TravelSample.gather(
              scanner,
              source.snapshot,
              settings,
              source.regions(),
              source.facts.trainingDays(),
              List.of());
      samples.put(key, sample);
    }
    return sample;
  }
}
