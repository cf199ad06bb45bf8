package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.verdict.VerdictText;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.DecisionRow;
import org.taxidispatch.jobs.store.tables.EvaluateSweepRow;
import org.taxidispatch.jobs.store.tables.PolicySummaryRow;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.SweepCurveRow;

/**
 * The report's part on the policies. The scripts find a replay's figures by their columns' names.
 */
record PolicyData(
    Roles roles,
    Words words,
    ServiceData service,
    List<Map<String, @Nullable Object>> replay,
    Sweeps sweeps,
    List<PolicySummaryRow> summary,
    List<Daily> daily,
    List<Promise> promises,
    List<GradedDay> nights) {
  /**
   * The page's sentences. A verdict is empty if its stage has not run.
   *
   * @param descriptions by policy
   */
  record Words(String replayVerdict, String decisionVerdict, Map<String, String> descriptions) {}

  record Sweeps(
      List<Map<String, @Nullable Object>> replayed,
      List<SweepCurveRow> curves,
      List<EvaluateSweepRow> evaluated) {}

  /**
   * The names of the policies that the page treats differently. The ranking is of those replayed,
   * with the least delay first.
   */
  record Roles(String baseline, String idle, List<String> ranking) {}

  record Daily(String policy, LocalDate date, float cost, float ratioError) {}

  /** The share of decisions on which a policy meant to keep its promised cost. */
  record Promise(String policy, double coverage) {}

  private record PolicyDate(String policy, LocalDate date) {}

  static PolicyData gather(Snapshot snapshot, Fleets fleets) throws IOException {
    boolean replayed = !fleets.policies().isEmpty();
    Means<PolicyDate> costs = new Means<>();
    Means<PolicyDate> ratioErrors = new Means<>();
    Means<PolicyDate> regrets = new Means<>();
    for (DecisionRow row : snapshot.all(DecisionRow.TABLE)) {
      costs.add(new PolicyDate(row.policy(), row.date()), row.costs().cost());
      ratioErrors.add(new PolicyDate(row.policy(), row.date()), row.costs().ratioError());
      regrets.add(new PolicyDate(row.policy(), row.date()), row.regret());
    }

    Map<String, Map<LocalDate, Double>> dailyRegrets = new LinkedHashMap<>();
    regrets.means().forEach((key, regret) -> putIfKnown(dailyRegrets, key, regret));
    ServiceData service = ServiceData.gather(snapshot, fleets);
    Map<String, String> descriptions = new TreeMap<>();
    Policies.all().forEach(policy -> descriptions.put(policy.name(), policy.description()));
    Words words =
        new Words(
            replayed
                ? VerdictText.ofReplay(fleets.byDelay(), fleets.daily(Measure.LOST_SHARE))
                : "",
            dailyRegrets.isEmpty() ? "" : VerdictText.ofDecisions(dailyRegrets),
            descriptions);
    List<PolicySummaryRow> summary = snapshot.all(PolicySummaryRow.TABLE);
    return new PolicyData(
        new Roles(Policies.BASELINE, Policies.IDLE, fleets.byDelay().ranking()),
        words,
        service,
        snapshot.all(ReplayTables.SUMMARY).stream().map(ReplayRow::cells).toList(),
        new Sweeps(
            snapshot.all(ReplayTables.SWEEP).stream().map(ReplayRow::cells).toList(),
            snapshot.all(SweepCurveRow.TABLE),
            snapshot.all(EvaluateSweepRow.TABLE)),
        summary,
        daily(costs.means(), ratioErrors.means()),
        promises(snapshot, summary),
        GradedDay.gather(snapshot));
  }

  private static List<Daily> daily(
      Map<PolicyDate, Double> costs, Map<PolicyDate, Double> ratioErrors) {
    List<Daily> daily = new ArrayList<>();
    for (Map.Entry<PolicyDate, Double> cost : costs.entrySet()) {
      PolicyDate key = cost.getKey();
      daily.add(
          new Daily(
              key.policy(),
              key.date(),
              cost.getValue().floatValue(),
              ratioErrors.getOrDefault(key, Double.NaN).floatValue()));
    }
    return daily;
  }

  /** A policy whose jar is absent now cannot be asked, and shows no promise. */
  private static List<Promise> promises(Snapshot snapshot, List<PolicySummaryRow> summary) {
    List<Promise> promises = new ArrayList<>();
    for (PolicySummaryRow row : summary) {
      SettingValues settings = ReportData.recorded(snapshot, Stage.BUILD, Stage.EVALUATE);
      OptionalDouble promised =
          Policies.find(row.policy())
              .map(policy -> policy.promisedCoverage(settings))
              .orElse(OptionalDouble.empty());
      promised.ifPresent(coverage -> promises.add(new Promise(row.policy(), coverage)));
    }
    return promises;
  }

  private static void putIfKnown(
      Map<String, Map<LocalDate, Double>> byPolicy, PolicyDate key, double value) {
    if (Double.isFinite(value)) {
      byPolicy.computeIfAbsent(key.policy(), policy -> new HashMap<>()).put(key.date(), value);
    }
  }
}
