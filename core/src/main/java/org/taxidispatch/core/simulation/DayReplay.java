package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancing;
import org.taxidispatch.core.dispatch.rebalancing.SituationSource;
import org.taxidispatch.core.foundations.math.Apportion;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Week;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;

/**
 * Replays one day under each policy, from the same start.
 *
 * @param model null if nothing was built; no policy is asked then
 * @param targetWaitSeconds a rider who waits no longer is picked up in time
 */
public record DayReplay(
    @Nullable CityModel model,
    DispatchRules rules,
    Roster roster,
    long seed,
    double targetWaitSeconds,
    WhatIf whatIf,
    Costs costs)
    implements Serializable {
  /** A day's vehicles, its requests in order of time, and what holds for it under every policy. */
  public record Input(
      Day day, List<Roster.Member> members, List<Request> requests, DayTrips.Facts facts) {}

  public DayReplay with(Roster other) {
    return new DayReplay(model, rules, other, seed, targetWaitSeconds, whatIf, costs);
  }

  /** This replay for a policy that plans as if each region had so many times its demand. */
  public DayReplay weighing(List<Double> regionWeights) {
    return model == null
        ? this
        : new DayReplay(
            model.weighing(regionWeights), rules, roster, seed, targetWaitSeconds, whatIf, costs);
  }

  /**
   * The roster's vehicles on a day with these requests. Unless they have hours of their own, they
   * rest while the service is closed.
   */
  public List<Roster.Member> members(Day day, List<Request> requests) {
    List<Roster.Member> members = roster.on(day, rules, () -> starts(day, requests), seed);
    if (model == null || Roster.hasOwnHours(roster.listed())) {
      return members;
    }
    Week week = model.demand().days().week();
    BitSet closed = new BitSet();
    IntStream.range(0, Duty.DAY_MINUTES)
        .filter(minute -> week.isClosed(day, 60 * minute))
        .forEach(closed::set);
    if (closed.isEmpty()) {
      return members;
    }
    // Drivers stay for the riders who may still be waiting at closing time.
    requests.forEach(
        request ->
            closed.clear(
                request.second() / 60, (request.second() + rules.patienceSeconds()) / 60 + 1));
    return members.stream().map(member -> member.during(member.duty().without(closed))).toList();
  }

  /**
   * Runs one policy, and reports the share that is done. The observers are told all that happens.
   */
  public DayResult run(
      Input input,
      Policy policy,
      DemandInformation information,
      PolicySetup setup,
      List<DispatchListener> observers,
      DoubleConsumer shareDone) {
    Day day = input.day();
    Simulation.Workload workload = workload(input);
    Scorecard scorecard =
        new Scorecard(whatIf.appliedTo(rules).on(day.type()), workload, targetWaitSeconds, costs);
    Simulation simulation =
        new Simulation(
            engineSetup(day, policy, information, setup),
            workload,
            observers.stream().reduce(scorecard, ListenerPair::new));
    simulation.reportTo(shareDone);
    simulation.run();
    return scorecard.result(
        new DayResult.Trial(policy.name(), information, day.date(), input.members().size()),
        input.facts());
  }

  public Simulation.Workload workload(Input input) {
    return new Simulation.Workload(input.members(), input.requests(), seed, whatIf::refuses);
  }

  public EngineSetup engineSetup(
      Day day, Policy policy, DemandInformation information, PolicySetup setup) {
    CityModel learnt = model == null ? null : whatIf.toldTo(model, day.date());

    Matcher matcher = Matchers.named(rules.operations().matcher());
    return new EngineSetup(
        whatIf.appliedTo(rules),
        EngineCalendar.ofReplayed(day, learnt == null ? Week.USUAL : learnt.demand().days().week()),
        matcher,
        learnt == null
            ? null
            : new Rebalancing(
                policy.start(setup),
                SituationSource.of((today, second) -> learnt, information, matcher),
                setup::newProgram,
                seed),
        EngineSetup.Timeouts.NEVER);
  }

  /**
   * At midnight all are vacant, and spread like the usual pickups of the first open slot, or like
   * the day's own if none were learnt.
   */
  private List<Point> starts(Day day, List<Request> requests) {
    RegionRaster raster = rules.rasterAt(0);
    double[] pickups;
    if (model == null) {
      pickups = new double[raster.regions().size()];
      for (Request request : requests) {
        pickups[raster.regionAt(request.from())]++;
      }
    } else {
      Week week = model.demand().days().week();
      Slots slots = rules.slots();
      int opening =
          IntStream.range(0, slots.perDay())
              .filter(slot -> !week.isClosed(day, slot * slots.seconds()))
              .findFirst()
              .orElse(0);
      raster = rules.rasters().get(opening);
      pickups = model.demand().profiles().of(day.type()).pickups()[opening];
    }
    return spread(raster, pickups, roster.size(), Seeds.stream(seed, day.date().toEpochDay()));
  }

  /** Draws places for so many vehicles, in proportion to the regions' pickups. */
  public static List<Point> spread(
      RegionRaster raster, double[] pickups, int vehicles, SplittableRandom random) {
    double[] counts = Apportion.among(pickups, vehicles);
    List<Point> starts = new ArrayList<>();
    for (int region = 0; region < counts.length; region++) {
      for (int i = 0; i < counts[region]; i++) {
        starts.add(raster.draw(region, random));
      }
    }
    return starts;
  }
}
