package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.travel.ByLength;
import org.taxidispatch.core.learning.travel.Driving;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.learning.travel.TravelScore;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRasters;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.TravelModel;
import org.taxidispatch.jobs.scenario.trips.TravelSample;
import org.taxidispatch.jobs.stages.shared.SparkTripScanner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.learnt.FleetNeedRows;
import org.taxidispatch.jobs.store.learnt.PaceRows;
import org.taxidispatch.jobs.store.learnt.RideFacts;
import org.taxidispatch.jobs.store.learnt.TrafficRows;
import org.taxidispatch.jobs.store.tables.TravelMetricRow;

/**
 * Learns travel times and the need for vehicles from the training days, and scores each travel
 * model on the test days.
 */
record TravelStep(Settings settings, Listener listener, Optional<RoadTravel> roads, City city) {
  /** What was learnt, and the models' scores. */
  record Learnt(RideFacts rides, List<TravelMetricRow> scores) {}

  Learnt run(Cluster cluster, Draft draft, LearnResult.Calendar calendar) throws IOException {
    List<Region> regions = city.at(0).regions();
    TravelSample sample =
        TravelSample.gather(
            new SparkTripScanner(cluster, draft),
            draft.snapshot(),
            settings,
            regions,
            calendar.days().with(Day.Role.TRAINING),
            calendar.days().with(Day.Role.TEST));
    RideFacts rides =
        RideFacts.learn(
            sample.training(),
            sample.census(),
            calendar.days().with(Day.Role.TRAINING),
            city,
            settings);
    Driving driving = rides.driving();
    if (driving.paces().isEmpty() && TravelModel.chosen(settings, false) == TravelModel.LEARNT) {
      throw TravelModel.nothingLearnt();
    }
    FleetNeedRows.write(draft, rides.need());
    PaceRows.write(draft, driving, regions, calendar.learntTypes(), sample.training());

    TravelSample routed = roads.map(sample::thinnedFor).orElse(sample);
    roads.ifPresent(network -> warnOfFarTrips(network, routed.training(), regions));
    Optional<ByLength> calibrated =
        roads
            .filter(network -> settings.get(BuildKeys.CALIBRATE))
            .map(network -> network.calibrated(routed.training(), regions));
    TrafficRows.write(draft, settings, driving, calibrated);
    List<TimedTrip> test =
        routed.test().stream()
            .filter(trip -> roads.isEmpty() || TravelScore.covers(roads.get(), trip, regions))
            .toList();
    List<TravelMetricRow> scores = new ArrayList<>();
    if (!test.isEmpty()) {
      models(rides, calibrated)
          .forEach(
              (model, travel) -> {
                TravelScore score = TravelScore.of(travel, test, regions);
                scores.add(
                    new TravelMetricRow(
                        model.label(),
                        score.medianError(),
                        score.medianBias(),
                        score.trips(),
                        routed.test().size() - test.size()));
              });
    }
    draft.writeAll(TravelMetricRow.TABLE, scores);
    return new Learnt(rides, scores);
  }

  private Map<TravelModel, Travel> models(RideFacts rides, Optional<ByLength> calibrated) {
    Map<TravelModel, Travel> models = new EnumMap<>(TravelModel.class);
    models.put(TravelModel.STREETS, rides.driving().onStreets(rides.untimedKmh(settings)));
    rides
        .driving()
        .atPaces(new RegionRasters(RegionSchemes.frame(settings), city))
        .ifPresent(learnt -> models.put(TravelModel.LEARNT, learnt));
    roads.ifPresent(network -> models.put(TravelModel.ROADS, network));
    calibrated.ifPresent(network -> models.put(TravelModel.ROADS, network));
    return models;
  }

  private void warnOfFarTrips(RoadTravel network, List<TimedTrip> trips, List<Region> regions) {
    long far = trips.stream().filter(trip -> !TravelScore.covers(network, trip, regions)).count();
    if (far > 0) {
      listener.warn(
          ("%s of %s that were sampled have an end far from any road, and are not learnt from. Give"
                  + " roads.file a wider extract, or raise roads.max-walk-metres.")
              .formatted(Figures.count(far), Figures.count(trips.size(), "trip")));
    }
  }
}
