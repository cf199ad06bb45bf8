package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.stream.IntStream;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.travel.HourOfDay;
import org.taxidispatch.core.travel.LearntTravel;
import org.taxidispatch.core.travel.PaceLearner;
import org.taxidispatch.core.travel.Paces;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.core.travel.StreetSpeeds;
import org.taxidispatch.core.travel.Travel;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.outputs.orders.Ground;
import org.taxidispatch.jobs.outputs.orders.TravelModel;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.shared.TravelSample;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.PaceRows;

/** The travel model of a replay, and the ground that it gives the policies. */
record Traffic(Travel travel, Ground ground, ReplayResult.Speed speed) {
  /** Draws trips with durations from the training days. */
  interface Sampler {
    TravelSample sample() throws IOException;
  }

  static Traffic of(
      Snapshot snapshot,
      Settings settings,
      Ground ground,
      Atlas atlas,
      StreetSpeeds speeds,
      Sampler sampler)
      throws IOException {
    boolean learns = settings.get(ReplayKeys.LEARN_SPEEDS);
    // A store that holds no learnt times, as one of the first release, has them learnt now.
    boolean stored = PaceRows.wereSought(snapshot);
    boolean ofZones =
        stored
            ? PaceRows.areOfZones(snapshot)
            : learns
                && settings.get(BuildKeys.SCHEME).equals("zones")
                && sampler.sample().isOfZones();
    TravelModel model = TravelModel.chosen(settings, ofZones);
    if (model == TravelModel.LEARNT) {
      Paces paces =
          (stored
                  ? PaceRows.read(snapshot)
                  : PaceLearner.learn(sampler.sample().training(), atlas.regions()))
              .orElseThrow(TravelModel::nothingLearnt);
      Travel travel = new LearntTravel(atlas, paces);
      return new Traffic(
          travel, ground.with(paces), new ReplayResult.Speed(model, meanKmh(travel), true));
    }
    if (model == TravelModel.ROADS) {
      RoadTravel plain = ground.roads().orElseThrow();
      RoadTravel roads =
          learns && settings.get(BuildKeys.CALIBRATE)
              ? plain.calibrated(sampler.sample().thinnedFor(plain).training(), atlas.regions())
              : plain;
      return new Traffic(
          roads,
          ground,
          new ReplayResult.Speed(model, meanKmh(roads), !roads.factorsByType().isEmpty()));
    }
    StreetSpeeds used = learns ? speeds : StreetSpeeds.none(speeds.slots());
    Travel.Streets streets = used.streets(settings.get(BuildKeys.SPEED));
    Travel travel =
        TravelMatrix.read(snapshot.files().storage(), settings, ground.city())
            .<Travel>map(matrix -> new Travel.Matrix(streets, atlas, matrix.km(), matrix.minutes()))
            .orElse(streets);
    return new Traffic(
        travel,
        ground,
        new ReplayResult.Speed(
            model,
            used.meanKmh().orElse(settings.get(BuildKeys.SPEED)),
            used.meanKmh().isPresent()));
  }

  private static double meanKmh(Travel travel) {
    return IntStream.range(0, HourOfDay.COUNT)
        .mapToDouble(hour -> 3600 * travel.kmPerSecond(3600 * hour))
        .average()
        .orElseThrow();
  }
}
