package org.taxidispatch.core.judging.trial;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.TownModel;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancing;
import org.taxidispatch.core.dispatch.rebalancing.SituationSource;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.DayTypes;
import org.taxidispatch.core.learning.demand.Week;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.core.simulation.Simulation;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;

/**
 * Trials of whole days on end in the town, through the real engine. Demand has a daily peak, quiet
 * weekends, and good and bad days and hours that no forecast knows of. Most rides go one way, so
 * where one arm leaves the vehicles matters to the next.
 */
record TownTrials(Way first, Way second, int days) {
  static final int PATIENCE_SECONDS = 360;

  private static final LocalDate THURSDAY = LocalDate.of(2019, 1, 10);
  private static final int VEHICLES = 6;
  private static final int ROUND_SECONDS = 120;
  private static final Travel TRAVEL = new Travel.Streets(Town.SLOTS, new double[] {15});
  private static final CityModel MODEL = new TownModel().build(4);

  /** An arm, with settings as KEY=VALUE. */
  record Way(Policy policy, String matcher, PolicySetup setup) {
    static Way of(String policy, String matcher) {
      return new Way(
          Policies.named(policy),
          matcher,
          Town.setup("replay.matching=" + matcher, "extras.decide-minutes=10"));
    }
  }

  /** Each seed has riders and a schedule of its own. */
  Squares run(long seed, UnaryOperator<Arm> running) {
    Map<LocalDate, String> types =
        THURSDAY
            .datesUntil(THURSDAY.plusDays(31))
            .collect(Collectors.toMap(date -> date, date -> "weekday"));
    EngineCalendar calendar =
        new EngineCalendar(
            THURSDAY.atStartOfDay(ZoneOffset.UTC).toInstant(),
            THURSDAY,
            ZoneOffset.UTC,
            new DayTypes(types, Week.USUAL),
            days * Slots.DAY_SECONDS);
    Switchback schedule = new Switchback(calendar.origin(), "Z", 120, seed);
    List<Roster.Member> fleet =
        Roster.startingAt(
            IntStream.range(0, VEHICLES)
                .mapToObj(at -> Town.at(3.0 * (at + 0.5) / VEHICLES))
                .toList(),
            new FleetMix(List.of(4)));
    return Squares.of(
        schedule,
        new SwitchbackReplay(
                arm -> setup(arm == Arm.A ? first : second, calendar),
                new Simulation.Workload(fleet, requests(seed), seed, request -> false),
                TownTrials::usualPerSecond)
            .run(schedule, running));
  }

  /** What it makes to run B always in place of A always, over so many trials' riders. */
  Map<TrialMeasure, Double> effects(int seeds) {
    Totals ofFirst = always(Arm.A, seeds);
    Totals ofSecond = always(Arm.B, seeds);
    return Arrays.stream(TrialMeasure.values())
        .collect(
            Collectors.toMap(
                measure -> measure,
                measure ->
                    measure.of(ofSecond, PATIENCE_SECONDS)
                        - measure.of(ofFirst, PATIENCE_SECONDS)));
  }

  private Totals always(Arm arm, int seeds) {
    return IntStream.range(0, seeds)
        .mapToObj(seed -> run(-1 - seed, any -> arm))
        .map(run -> run.totals(Arm.A).plus(run.totals(Arm.B)))
        .reduce(Totals.NONE, Totals::plus);
  }

  private static EngineSetup setup(Way way, EngineCalendar calendar) {
    Matcher matcher = Matchers.named(way.matcher);
    return new EngineSetup(
        new DispatchRules(
            Town.SLOTS,
            Town.RASTERS,
            TRAVEL,
            new FleetMix(List.of(4)),
            PATIENCE_SECONDS,
            ROUND_SECONDS,
            10,
            Town.PLAIN),
        calendar,
        matcher,
        new Rebalancing(
            way.policy.start(way.setup),
            SituationSource.of((day, second) -> MODEL, DemandInformation.FORECAST, matcher),
            way.setup::newProgram,
            1),
        EngineSetup.Timeouts.NEVER);
  }

  private static double usualPerSecond(int second) {
    boolean weekend = THURSDAY.plusDays(second / Slots.DAY_SECONDS).getDayOfWeek().getValue() > 5;
    return (weekend ? 9 : 15) * (1 - 0.7 * Math.cos(2 * Math.PI * (second / 3600 - 4) / 24)) / 3600;
  }

  List<Request> requests(long seed) {
    SplittableRandom random = Seeds.stream(seed, -1);
    List<Request> requests = new ArrayList<>();
    double ofDay = 0;
    double ofHour = 0;
    for (int hour = 0; hour < 24 * days; hour++) {
      ofDay = hour % 24 == 0 ? 0.15 * random.nextGaussian() : ofDay;
      ofHour = 0.7 * ofHour + 0.15 * random.nextGaussian();
      double perSecond = usualPerSecond(3600 * hour) * Math.exp(ofDay + ofHour);
      for (double at = random.nextExponential() / perSecond;
          at < 3600;
          at += random.nextExponential() / perSecond) {
        double fromKm = random.nextDouble() + (random.nextDouble() < 0.7 ? 2 : 0);
        requests.add(
            Town.ride(
                3600 * hour + (int) at, Town.at(fromKm), Town.at(3 * random.nextDouble()), 1));
      }
    }
    return requests;
  }
}
