package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.matching.Matchers;
import org.taxidispatch.core.math.Apportion;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;

/**
 * Replays one day under each policy, from the same start.
 *
 * @param model null if nothing was built; no policy is asked then
 */
public record DayReplay(
    @Nullable CityModel model, World world, Roster roster, SharedRides.Options sharing, long seed)
    implements Serializable {
  /** A day's requests, in order of time, and what holds for it under every policy. */
  public record Input(Day day, List<Request> requests, DayTrips.Facts facts) {}

  /** Runs one policy, and reports the share that is done. An observer is told all that happens. */
  public DayResult run(
      Input input,
      Policy policy,
      Sight sight,
      PolicySetup setup,
      @Nullable Journal observer,
      DoubleConsumer shareDone) {
    Day day = input.day();
    World today = world.on(day.type());
    List<Roster.Member> members = roster.on(day, today, () -> starts(input), seed);
    Scorecard scorecard = new Scorecard(today, input.requests());
    Simulation simulation =
        new Simulation(
            today,
            members,
            Matchers.named(world.operations().matcher()),
            seed,
            observer == null ? scorecard : new BothJournals(scorecard, observer));
    simulation.reportTo(shareDone);
    if (model == null) {
      simulation.run(input.requests());
    } else {
      CityModel learnt = model;
      simulation.run(
          input.requests(),
          policy.start(setup),
          (second, fleet, taxis) -> learnt.situation(day, second, fleet, taxis, sight),
          new SharedRides(sharing, setup.solvers().programs()));
    }
    return scorecard.result(
        new DayResult.Trial(policy.name(), sight, day.date(), roster.size()),
        members,
        input.facts());
  }

  /**
   * At midnight all are vacant, and spread like the usual pickups of that hour, or like the day's
   * own if none were learnt.
   */
  private List<Point> starts(Input input) {
    Atlas atlas = world.atlasAt(0);
    double[] pickups;
    if (model == null) {
      pickups = new double[atlas.regions().size()];
      input.requests().forEach(request -> pickups[atlas.regionAt(request.from())]++);
    } else {
      pickups = model.demand().profiles().of(input.day().type()).pickups()[0];
    }
    double[] counts = Apportion.among(pickups, roster.size());
    SplittableRandom random = Seeds.stream(seed, input.day().date().toEpochDay());
    List<Point> starts = new ArrayList<>();
    for (int region = 0; region < counts.length; region++) {
      for (int i = 0; i < counts[region]; i++) {
        starts.add(atlas.draw(region, random));
      }
    }
    return starts;
  }
}
