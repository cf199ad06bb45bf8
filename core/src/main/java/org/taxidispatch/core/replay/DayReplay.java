package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.math.Apportion;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;

/** Replays one day under each policy, from the same start. */
public record DayReplay(
    CityModel model, World world, int vehicles, SharedRides.Options sharing, long seed)
    implements Serializable {
  public DayResult run(
      Day day,
      List<Request> requests,
      DayTrips.Facts facts,
      Policy policy,
      Sight sight,
      PolicySetup setup) {
    Scorecard scorecard = new Scorecard(world, requests);
    Simulation.Briefing briefing =
        (second, fleet, taxis) -> model.situation(day, second, fleet, taxis, sight);
    new Simulation(world, starts(day), seed, scorecard)
        .run(
            requests,
            policy.start(setup),
            briefing,
            new SharedRides(sharing, setup.solvers().programs()));
    return scorecard.result(new DayResult.Trial(policy.name(), sight, day.date(), vehicles), facts);
  }

  /** At midnight all are vacant, and spread like the usual pickups of that hour. */
  private List<Point> starts(Day day) {
    double[] counts =
        Apportion.among(model.demand().profiles().of(day.type()).pickups()[0], vehicles);
    SplittableRandom random = Seeds.stream(seed, day.date().toEpochDay());
    List<Point> starts = new ArrayList<>();
    for (int region = 0; region < counts.length; region++) {
      for (int i = 0; i < counts[region]; i++) {
        starts.add(world.atlasAt(0).draw(region, random));
      }
    }
    return starts;
  }
}
