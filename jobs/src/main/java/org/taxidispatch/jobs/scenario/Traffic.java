package org.taxidispatch.jobs.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Region;

/**
 * How vehicles drive in a scenario.
 *
 * @param moveKm what policies are charged for the moves between some regions
 */
public record Traffic(Travel travel, Function<List<Region>, double[][]> moveKm, Speed speed) {
  /** Where a model's speeds come from. */
  public enum Basis {
    /** The recorded durations of trips. */
    DURATIONS,
    /** The user's setting, or the network's own times. */
    GIVEN,
    /** A guess from how far riders go. */
    LENGTHS
  }

  /** The travel model, and its mean speed. */
  public record Speed(TravelModel model, double kmh, Basis basis) {
    public boolean learnt() {
      return basis == Basis.DURATIONS;
    }
  }

  /** The network, if vehicles drive on one. */
  public Optional<RoadTravel> roads() {
    return travel.roads();
  }
}
