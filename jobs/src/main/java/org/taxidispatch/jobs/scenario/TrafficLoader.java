package org.taxidispatch.jobs.scenario;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.taxidispatch.core.learning.travel.ByLength;
import org.taxidispatch.core.learning.travel.Driving;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.learning.travel.MoveDistances;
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
import org.taxidispatch.jobs.store.learnt.RideFacts;

/** Chooses a scenario's travel model, and gives it the speeds of the training days. */
record TrafficLoader(
    RideFactsLoader.Source source,
    RideFacts rides,
    RideFactsLoader loader,
    Consumer<String> warnings) {

  Traffic load(RegionRasters rasters) throws IOException {
    Driving driving = rides.driving();
    TravelModel model = TravelModel.chosen(source.settings(), driving.pacesAreBetter());
    if (model == TravelModel.ROADS) {
      return onRoads();
    }
    if (model == TravelModel.LEARNT && (driving.paces().isPresent() || !evaluates())) {
      return atPaces(driving.atPaces(rasters).orElseThrow(TravelModel::nothingLearnt));
    }
    return onStreets(rasters);
  }

  private Traffic atPaces(Travel travel) {
    Paces paces = rides.driving().paces().orElseThrow();
    List<Region> learntRegions = source.regions();
    return new Traffic(
        travel,
        evaluates()
            ? Region::distancesKm
            : regions -> MoveDistances.atPace(paces, learntRegions, regions),
        new Traffic.Speed(TravelModel.LEARNT, meanKmh(travel), Traffic.Basis.DURATIONS));
  }

  private Traffic onRoads() throws IOException {
    // The build has warned of the network already, and evaluate routes no trip on it.
    RoadTravel plain =
        RoadFile.read(
                source.snapshot().files().storage(),
                source.settings(),
                evaluates() ? warning -> {} : warnings)
            .orElseThrow();
    Optional<ByLength> scaled =
        learnsSpeeds() && source.settings().get(BuildKeys.CALIBRATE)
            ? loader
                .calibrated(source, plain)
                .filter(roads -> !roads.roads().orElseThrow().factorsByType().isEmpty())
            : Optional.empty();
    Travel roads = scaled.isPresent() ? scaled.get() : plain;
    return new Traffic(
        roads,
        regions -> MoveDistances.onRoads(plain, regions),
        new Traffic.Speed(
            TravelModel.ROADS,
            meanKmh(roads),
            scaled.isPresent() ? Traffic.Basis.DURATIONS : Traffic.Basis.GIVEN));
  }

  private Traffic onStreets(RegionRasters rasters) {
    Driving driving =
        learnsSpeeds()
            ? rides.driving()
            : Driving.unscaled(StreetSpeeds.none(source.facts().city().slots()), Optional.empty());
    OptionalDouble learntKmh = driving.speeds().meanKmh();
    Optional<Double> givenKmh = source.settings().get(BuildKeys.SPEED);
    double kmh = learntKmh.orElse(givenKmh.orElse(rides.need().guessedKmh()));
    Travel streets = driving.onStreets(kmh);

    Optional<TravelMatrix> matrix =
        TravelMatrix.read(
            source.snapshot().files().storage(), source.settings(), source.facts().city());
    Traffic.Basis otherwise = givenKmh.isPresent() ? Traffic.Basis.GIVEN : Traffic.Basis.LENGTHS;
    Traffic.Speed speed =
        new Traffic.Speed(
            matrix.isPresent() ? TravelModel.MATRIX : TravelModel.STREETS,
            kmh,
            learntKmh.isPresent() ? Traffic.Basis.DURATIONS : otherwise);
    return matrix
        .map(
            given ->
                new Traffic(
                    new Travel.Matrix(streets, rasters.get(0), given.km(), given.minutes()),
                    regions -> given.km(),
                    speed))
        .orElseGet(() -> new Traffic(streets, Region::distancesKm, speed));
  }

  private boolean learnsSpeeds() {
    return source.settings().get(ReplayKeys.LEARN_SPEEDS);
  }

  private boolean evaluates() {
    return source.scope().purpose() == Scope.Purpose.EVALUATE;
  }

  private static double meanKmh(Travel travel) {
    return IntStream.range(0, HourOfDay.COUNT)
        .mapToDouble(hour -> 3600 * travel.kmPerSecond(3600 * hour))
        .average()
        .orElseThrow();
  }
}
