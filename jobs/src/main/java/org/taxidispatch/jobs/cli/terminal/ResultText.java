package org.taxidispatch.jobs.cli.terminal;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.placement.PlacementDay;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.GroupTables;
import org.taxidispatch.jobs.outputs.comparison.MoneyGain;
import org.taxidispatch.jobs.outputs.export.Export;
import org.taxidispatch.jobs.outputs.verdict.VerdictText;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.Traffic;
import org.taxidispatch.jobs.scenario.TravelModel;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.place.PlaceResult;
import org.taxidispatch.jobs.stages.replay.EvaluateSweepResult;
import org.taxidispatch.jobs.stages.replay.ReplayResult;
import org.taxidispatch.jobs.stages.replay.SweepResult;
import org.taxidispatch.jobs.stages.replay.TuneResult;
import org.taxidispatch.jobs.store.tables.PolicySummaryRow;
import org.taxidispatch.jobs.store.tables.SweepCurveRow;

/** The results of the stages that compare policies, as tables of text. */
public final class ResultText {
  private ResultText() {}

  public static String ofEvaluate(EvaluateResult result) {
    return evaluateTable(result) + "\n\n" + VerdictText.ofDecisions(result.dailyRegrets());
  }

  public static String ofEvaluateSweep(EvaluateSweepResult result) {
    StringJoiner text = new StringJoiner("\n\n");
    result
        .byValue()
        .forEach(
            (value, each) ->
                text.add(
                    result.key()
                        + "="
                        + Secrets.hide(result.key(), value)
                        + ". "
                        + evaluateTable(each)));
    return text.toString();
  }

  private static String evaluateTable(EvaluateResult result) {
    TextTable table =
        new TextTable(
            "policy",
            "km moved",
            "ratio error",
            "cost",
            "regret",
            "worst tenth",
            "promise kept",
            "regret against " + Policies.BASELINE + " (95%)");
    for (PolicySummaryRow row : result.summary()) {
      table.add(
          row.policy(),
          Figures.decimal(row.means().meanMoveKm(), 1),
          Figures.decimal(row.means().meanRatioError(), 1),
          Figures.decimal(row.means().meanCost(), 1),
          Figures.decimal(row.regrets().meanRegret(), 1),
          Figures.decimal(row.regrets().worstTenthRegret(), 1),
          Figures.percent(row.coverage(), 1),
          row.policy().equals(Policies.BASELINE)
              ? ""
              : Figures.change(row.regrets().change().paired()));
    }
    PolicySummaryRow first = result.summary().get(0);
    return "Means over %s on %s%s:\n%s"
        .formatted(
            Figures.count(first.decisions(), "decision"),
            Figures.count(first.days(), "test day"),
            ofSynthetic(first.synthetic()),
            table);
  }

  public static String ofReplay(ReplayResult result) {
    Fleets fleets = result.fleets();
    String verdict =
        VerdictText.ofReplay(fleets.byDelay(), fleets.daily(Measure.LOST_SHARE))
            + MoneyGain.of(fleets).map(gain -> "\n" + gain.sentence()).orElse("");
    return String.join(
        "\n\n",
        SummaryText.againstBaseline(result),
        SummaryText.peaks(result) + ComparisonText.ofGroups(GroupTables.means(result.groups())),
        ComparisonText.ofFleets(fleets),
        (verdict + "\n" + RunVerdict.ofNeglectedPlaces(result)).strip());
  }

  public static String ofSweep(SweepResult result) {
    StringJoiner text = new StringJoiner("\n\n");
    result
        .byValue()
        .forEach(
            (value, replay) ->
                text.add(
                    result.key()
                        + "="
                        + Secrets.hide(result.key(), value)
                        + ", "
                        + SummaryText.againstBaseline(replay)
                        + ComparisonText.ofGroups(GroupTables.means(replay.groups()))
                        + ComparisonText.ofSharingChargingAndMoney(replay.fleets())));
    // Fleets of other sizes are no points on one policy's curve.
    if (!result.curves().isEmpty()
        && result.byValue().size() > 1
        && !result.key().equals(BuildKeys.FLEET_SIZE.key())) {
      text.add(curveTable(result.curves()));
    }
    text.add(result.answers().stream().map(RunVerdict::wrapped).collect(Collectors.joining("\n")));
    return text.toString();
  }

  /** Compares each policy with one rival. The table {@code sweep_curves} has every pair. */
  private static String curveTable(List<SweepCurveRow> curves) {
    String rival =
        curves.stream().anyMatch(row -> row.rival().equals(Policies.BASELINE))
            ? Policies.BASELINE
            : curves.get(0).rival();
    TextTable table =
        new TextTable(
            "policy",
            "at empty km",
            "delay, s",
            "delay against " + rival + " (95%)",
            "at delay, s",
            "empty km",
            "empty km against " + rival + " (95%)");
    for (SweepCurveRow row : curves) {
      if (row.rival().equals(rival)) {
        table.add(
            row.policy(),
            Figures.decimal(row.atEqualKm().equalKm(), 3),
            Figures.decimal(row.atEqualKm().delayS(), 1),
            Figures.change(row.atEqualKm().delayChange().paired()),
            Figures.decimal(row.atEqualDelay().equalDelayS(), 1),
            Figures.decimal(row.atEqualDelay().emptyKmPerTrip(), 3),
            Figures.change(row.atEqualDelay().emptyKmChange().paired()));
      }
    }
    return "Along the curves, at equal km and at equal delay. A dash means that two curves share no"
        + " range; sweep more values.\n"
        + table;
  }

  public static String ofTune(TuneResult result) {
    TextTable table =
        new TextTable(
            "policy", "trials", "delay before, s", "after", "empty km before", "after", "settings");
    for (TuneResult.Tuned tuned : result.policies()) {
      table.add(
          tuned.policy(),
          Figures.count(tuned.trials()),
          Figures.decimal(tuned.start().delaySeconds(), 1),
          Figures.decimal(tuned.best().delaySeconds(), 1),
          Figures.decimal(tuned.start().emptyKm(), 3),
          Figures.decimal(tuned.best().emptyKm(), 3),
          tuned.settings().isEmpty()
              ? "none to tune"
              : tuned.settings().entrySet().stream()
                  .map(entry -> entry.getKey() + "=" + entry.getValue())
                  .collect(Collectors.joining(" ")));
    }
    return result.method() + "\n" + table;
  }

  public static String ofExport(Export.Result result, String target) {
    return "Exported %s to %s; %s up to date already."
        .formatted(
            Figures.count(result.changed().size(), "table"),
            target,
            Figures.count(result.tables().size() - result.changed().size()));
  }

  public static String ofSpeed(Traffic.Speed speed) {
    String average = Figures.decimal(speed.kmh(), 1) + " km/h on average.";
    if (speed.model() == TravelModel.LEARNT) {
      return "Travel times learnt by pair of regions and hour: " + average;
    }
    if (speed.model() == TravelModel.ROADS) {
      return "Roads, "
          + (speed.learnt() ? "scaled to the trips' durations: " : "at their own times: ")
          + average;
    }
    if (speed.basis() == Traffic.Basis.LENGTHS) {
      return "Speed guessed from the rides' lengths: %s km/h; fleet.speed-kmh sets it."
          .formatted(Figures.decimal(speed.kmh(), 0));
    }
    return speed.learnt()
        ? "Speeds from training days: " + average
        : "Speed from fleet.speed-kmh: "
            + Figures.decimal(speed.kmh(), speed.kmh() % 1 == 0 ? 0 : 1)
            + " km/h.";
  }

  public static String ofPlace(PlaceResult result) {
    TextTable table = new TextTable("policy", "mean reward");
    result.meanRewards().forEach((policy, reward) -> table.add(policy, Figures.percent(reward, 1)));
    return "%s%s; only %s sees the future:\n%s\n\nMean fractal dimension of pickups: %s"
        .formatted(
            Figures.count(result.snapshots(), "snapshot"),
            ofSynthetic(result.synthetic()),
            PlacementDay.OPTIMUM,
            table,
            Figures.decimal(result.meanDimension(), 2));
  }

  static String ofSynthetic(boolean synthetic) {
    return synthetic ? " of synthetic trips" : "";
  }
}
