package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.fleet.FleetNeed;
import org.taxidispatch.core.learning.fleet.RideCensus;
import org.taxidispatch.core.learning.travel.Driving;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;

/** What the rides of the last training days tell: how vehicles drive, and the fleet they need. */
public record RideFacts(Driving driving, FleetNeed need) {

  /** From a sample of the training days' timed trips, and a census of their rides. */
  public static RideFacts learn(
      List<TimedTrip> trips, RideCensus census, List<Day> training, City city, Settings settings) {
    List<Region> regions = city.at(0).regions();
    Driving driving = Driving.learn(trips, regions, city.slots());
    double kmh = untimedKmh(settings, driving, census.guessedKmh());
    FleetNeed.Pace pace =
        new FleetNeed.Pace(kmh, driving.fetchKmh(kmh), settings.get(BuildKeys.PEAK_OCCUPANCY));
    return new RideFacts(driving, FleetNeed.of(census, training, regions, pace));
  }

  /** Empty unless a build stored all of them. */
  public static Optional<RideFacts> read(Snapshot snapshot, Slots slots) throws IOException {
    Optional<FleetNeed> need = FleetNeedRows.read(snapshot);
    return need.isPresent() && TrafficRows.areStored(snapshot)
        ? Optional.of(new RideFacts(TrafficRows.readDriving(snapshot, slots), need.get()))
        : Optional.empty();
  }

  /** The speed of rides without a duration: the given one, that of the others, or a guess. */
  public double untimedKmh(Settings settings) {
    return untimedKmh(settings, driving, need.guessedKmh());
  }

  private static double untimedKmh(Settings settings, Driving driving, double guessedKmh) {
    return settings.get(BuildKeys.SPEED).orElse(driving.speeds().meanKmh().orElse(guessedKmh));
  }
}
