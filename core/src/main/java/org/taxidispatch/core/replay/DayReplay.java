package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.math.Apportion;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.model.Solvers;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.policy.PolicyOptions;
import org.taxidispatch.core.regions.Point;

/** Replays one day under each policy, from the same start. */
public record DayReplay(
    Knowledge knowledge, World world, int vehicles, SharedRides.Options sharing, long seed)
    implements Serializable {
  public DayResult run(
      Day day,
      List<Request> requests,
      DayTrips.Facts facts,
      String policy,
      Knowledge.Sight sight,
      PolicyOptions options,
      Solvers solvers) {
    Scorecard scorecard = new Scorecard(world, requests);
    new Simulation(world, starts(day), seed, scorecard)
        .run(
            requests,
            Policies.named(policy, options, solvers),
            (second, fleet, taxis) -> knowledge.situation(day, second, fleet, taxis, sight),
            new SharedRides(sharing, solvers.programs()));
    return scorecard.result(policy, sight, day.date(), vehicles, facts);
  }

  /** At midnight all are vacant, and spread like the usual pickups of that hour. */
  private List<Point> starts(Day day) {
    double[] counts = Apportion.among(knowledge.profiles().of(day.type()).pickups()[0], vehicles);
    SplittableRandom random = Seeds.stream(seed, day.date().toEpochDay());
    return IntStream.range(0, counts.length)
        .boxed()
        .flatMap(
            region ->
                Stream.generate(() -> world.atlasAt(0).draw(region, random))
                    .limit((long) counts[region]))
        .toList();
  }
}
