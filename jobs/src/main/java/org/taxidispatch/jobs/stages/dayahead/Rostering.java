package org.taxidispatch.jobs.stages.dayahead;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.learning.bootstrap.BootstrapOptions;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimator;
import org.taxidispatch.core.learning.dayahead.DayForecast;
import org.taxidispatch.core.learning.dayahead.ErrorSets;
import org.taxidispatch.core.learning.dayahead.Periods;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.shifts.MethodChoice;
import org.taxidispatch.core.shifts.NeedCurve;
import org.taxidispatch.core.shifts.NeedOutlook;
import org.taxidispatch.core.shifts.RosterMethod;
import org.taxidispatch.core.shifts.RosterPlan;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.ShiftProgram;
import org.taxidispatch.core.shifts.ShiftRules;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentBuilder;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.tables.RosterShiftRow;
import org.taxidispatch.jobs.store.tables.RosterSummaryRow;
import org.taxidispatch.solver.algebra.Algebra;

/**
 * Learns each hour's need, plans the shifts of each test day and coming day by every method, and
 * replays the chosen method's.
 */
public record Rostering(
    Cluster cluster, Draft draft, Settings settings, DayRunner days, Listener listener) {
  /** The last training days on which the need gets its margin for chance. */
  private static final int MARGIN_DAYS = 56;

  /**
   * What an earlier roster hands on.
   *
   * @param need the curve, if it still holds
   * @param shifts those that start on the day before the first one to plan are a given
   */
  record Earlier(Optional<NeedCurve> need, List<RosterShiftRow> shifts) {
    List<Shift> of(RosterMethod method) {
      return shifts.stream()
          .filter(row -> row.method().equals(method.label()))
          .map(RosterShiftRow::shift)
          .toList();
    }
  }

  /** The result, the outlook that it was planned with, and the need as it was fitted. */
  record Planned(RosterResult result, NeedOutlook outlook, NeedCurve fitted) {}

  /**
   * Plans for a build, which need not be the draft's own. The draft also gets the forecast, unless
   * it has that already.
   */
  public RosterResult run(Snapshot built) throws IOException {
    Forecast forecast = new Forecast(cluster, draft, settings, listener);
    Forecasted forecasted = forecast.compute(built);
    // A build drops the roster, so one that is still there has learnt from the same trips.
    String testFrom = BuildKeys.TEST_FROM.key();
    Optional<StageRecord> last =
        draft
            .snapshot()
            .find(Stage.ROSTER)
            .filter(
                stage ->
                    !days.force()
                        && settings.agreesWith(
                            testFrom,
                            stage
                                .settings()
                                .getOrDefault(testFrom, BuildKeys.TEST_FROM.byDefault())));
    RosterResult result =
        plan(built, forecasted, new Earlier(StoredNeed.of(last, built, settings), List.of()))
            .result;
    if (!Forecast.isCurrent(draft.snapshot(), settings)) {
      listener.finished(forecast.write(forecasted));
    }
    return result;
  }

  Planned plan(Snapshot built, Forecasted forecasted, Earlier earlier) throws IOException {
    ShiftRules rules = rules(settings, forecasted);
    Optional<Staffing> staffing = Staffing.of(draft, settings, listener, forecasted, days.force());
    List<Shift> told = staffing.map(Staffing::publishedShifts).orElse(List.of());

    ExperimentRunner runner = new ExperimentRunner(days, listener);
    NeedLearner learner = new NeedLearner(runner, days, built, settings, forecasted);
    NeedCurve need = earlier.need.isPresent() ? earlier.need.get() : learner.need(listener::warn);
    ShiftProgram program = new ShiftProgram(rules, Scenario.policySetup(settings)::newProgram);
    LocalDate first = forecasted.firstPublished();
    NeedOutlook fitted =
        new NeedOutlook(
            forecasted.forecasts(),
            new ErrorSets(SetCatalog.of(forecasted.sets()), forecasted.periods()),
            forecasted.pickups(),
            learner.load(),
            need);
    String asked = settings.get(DayAheadKeys.METHOD);
    MethodChoice choice =
        asked.equals(MethodChoice.AUTO)
            ? MethodChoice.before(
                first, fitted, program, errors -> sets(forecasted.periods(), errors))
            : new MethodChoice(RosterMethod.labelled(asked), Map.of());
    NeedOutlook outlook =
        fitted
            .withMargin(program, choice.best(), first.minusDays(MARGIN_DAYS), first)
            .between(first, LocalDate.MAX);
    checkFleetLimit(outlook, rules);

    List<RosterMethod> methods = List.of(RosterMethod.values());
    List<RosterPlan> solved =
        Cores.map(
            listener,
            "Planning shifts",
            "methods",
            methods,
            method -> {
              // Drivers were told one roster, whichever method made it.
              List<Shift> kept = method == choice.best() ? told : List.of();
              return RosterPlan.dayByDay(
                  new ShiftProgram(rules, program.programs(), kept),
                  outlook,
                  method,
                  dayBefore(first, kept).or(() -> dayBefore(first, earlier.of(method))));
            });
    Map<RosterMethod, RosterPlan> plans = new EnumMap<>(RosterMethod.class);
    methods.forEach(method -> plans.put(method, solved.get(method.ordinal())));
    RosterPlan chosen = solved.get(choice.best().ordinal());

    NavigableMap<LocalDate, int[]> needs = new TreeMap<>();
    forecasted
        .days()
        .with(Day.Role.TEST)
        .forEach(day -> needs.put(day.date(), outlook.actualNeed(day.date()).orElseThrow()));
    Optional<RosterPlan> hindsight =
        needs.isEmpty()
            ? Optional.empty()
            : Optional.of(RosterPlan.inHindsight(program, needs, outlook::closedHours));
    Map<LocalDate, DayResult> replayed =
        needs.isEmpty() ? Map.of() : replay(runner, built, settings, chosen);

    draft.start(Stage.ROSTER);
    List<RosterSummaryRow> summary =
        new RosterTables(
                forecasted, outlook, rules, plans, choice.best(), hindsight, settings, replayed)
            .write(draft);
    Map<String, String> used =
        ExperimentRunner.usedSettings(settings.with(PolicyKeys.POLICIES.key(), policy(settings)));
    used.putAll(settings.of(Stage.ROSTER, BuildKeys.EPSILON));
    draft.finish(Stage.ROSTER, used, StoredNeed.facts(need, built, settings));
    Optional<DriversResult> drivers =
        staffing.isEmpty() ? Optional.empty() : Optional.of(staffing.get().write(chosen, outlook));
    List<LocalDate> wanted =
        Stream.concat(
                chosen.byDate().tailMap(forecasted.tomorrow()).keySet().stream(),
                replayed.keySet().stream())
            .toList();
    FleetFeatures features =
        new FleetFeatures(settings.get(ScenarioKeys.FEATURES))
            .asSharesOf(learner.scenario().roster());
    return new Planned(
        new RosterResult(
            target(settings),
            policy(settings),
            outlook.need(),
            choice,
            summary,
            chosen.byDate().tailMap(forecasted.tomorrow()).values().stream()
                .filter(shifts -> !shifts.isEmpty())
                .findFirst()
                .orElse(List.of()),
            features,
            new FleetFileWriter(
                chosen,
                wanted,
                drivers.map(own -> own.roster().coming()).orElse(List.of()),
                learner.scenario(),
                features,
                listener::warn),
            drivers),
        outlook,
        need);
  }

  private ErrorSets sets(Periods periods, List<double[]> errors) {
    BootstrapOptions options = BuildKeys.bootstrap(settings);
    return new ErrorSets(
        SetCatalog.of(
            ErrorSets.samples(periods, errors).parallelStream()
                .flatMap(
                    sample -> SetEstimator.estimate(sample, options, Algebra.products()).stream())
                .toList()),
        periods);
  }

  /**
   * The one policy that is given. Of several or none, it is the recommended one if that is among
   * them, and else the first that moves vehicles.
   */
  static String policy(Settings settings) {
    List<String> policies = ExperimentBuilder.policies(settings);
    return policies.contains(Policies.RECOMMENDED)
        ? Policies.RECOMMENDED
        : policies.stream()
            .filter(name -> !name.equals(Policies.IDLE))
            .findFirst()
            .orElse(Policies.IDLE);
  }

  static String target(Settings settings) {
    return "%s%% of riders within %s minutes"
        .formatted(
            new BigDecimal(settings.get(DayAheadKeys.TARGET_SHARE).toString())
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString(),
            settings.text(ReplayKeys.TARGET_WAIT));
  }

  private static ShiftRules rules(Settings settings, Forecasted forecasted) {
    ShiftRules rules =
        new ShiftRules(
            settings.get(DayAheadKeys.SHIFT_HOURS),
            settings
                .get(DayAheadKeys.START_HOURS)
                .orElseGet(() -> IntStream.range(0, HourOfDay.COUNT).boxed().toList()),
            settings.get(DayAheadKeys.MAX_VEHICLES),
            settings.get(BuildKeys.EPSILON));
    Collection<DayForecast> coming =
        forecasted.forecasts().byDate().tailMap(forecasted.tomorrow()).values();
    List<Integer> uncovered =
        rules.uncoveredHours().stream()
            .filter(hour -> !coming.stream().allMatch(day -> day.closedHours().contains(hour)))
            .toList();
    if (!uncovered.isEmpty()) {
      throw new InputException(
          ("The shifts cannot cover the day: with roster.shift-hours=%s and"
                  + " roster.start-hours=%s, nobody is on duty in %s, the first from %d:00. Allow"
                  + " longer shifts, or more times to start.")
              .formatted(
                  rules.lengths(),
                  settings.text(DayAheadKeys.START_HOURS),
                  Figures.count(uncovered.size(), "hour"),
                  uncovered.get(0)));
    }
    return rules;
  }

  /**
   * A fleet that is too small at the peaks can still be planned, but one that is too small in most
   * hours cannot meet the target.
   */
  private void checkFleetLimit(NeedOutlook outlook, ShiftRules rules) {
    int[] needs =
        outlook.forecasts().byDate().keySet().stream()
            .map(outlook::forecastNeed)
            .flatMapToInt(Arrays::stream)
            .toArray();
    double over =
        (double) Arrays.stream(needs).filter(need -> need > rules.mostVehicles()).count()
            / needs.length;
    String text =
        ("roster.max-vehicles is %s, and the target of %s needs more in %s of the hours,"
                + " up to about %s. Raise it or roster.wait-minutes, or lower roster.share.")
            .formatted(
                Figures.count(rules.mostVehicles()),
                target(settings),
                Figures.percent(over, 1),
                Figures.count(Arrays.stream(needs).max().orElseThrow()));
    if (over > 0.5) {
      throw new InputException(text);
    }
    if (over > 0) {
      listener.warn(text);
    }
  }

  private static Optional<List<Shift>> dayBefore(LocalDate first, List<Shift> all) {
    List<Shift> shifts =
        all.stream().filter(shift -> shift.date().equals(first.minusDays(1))).toList();
    return shifts.isEmpty() ? Optional.empty() : Optional.of(shifts);
  }

  private static Map<LocalDate, DayResult> replay(
      ExperimentRunner runner, Snapshot built, Settings settings, RosterPlan plan)
      throws IOException {
    Experiment all =
        runner
            .builder()
            .onTestDays(built, settings.with(PolicyKeys.POLICIES.key(), policy(settings)));
    Map<LocalDate, DayResult> results = new TreeMap<>();
    runner
        .runByDay(
            "Replaying the roster",
            all.days().stream()
                .map(day -> all.with(day.date(), Roster.ofHours(day, plan.onDuty(day.date()))))
                .toList())
        .forEach(day -> results.put(day.experiment().days().get(0).date(), day.all().get(0)));
    return results;
  }
}
