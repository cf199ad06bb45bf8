package org.taxidispatch.jobs.stages.evaluate;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.evaluation.Comparison;
import org.taxidispatch.core.evaluation.DayEvaluation;
import org.taxidispatch.core.evaluation.Outcome;
import org.taxidispatch.core.evaluation.Score;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Hours;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.shared.TestDays;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.tables.DecisionRow;
import org.taxidispatch.jobs.store.tables.MoveRow;
import org.taxidispatch.jobs.store.tables.PolicySummaryRow;

/** Scores each policy's decisions on the test days. */
public record Evaluate(
    Cluster cluster, Draft draft, Settings settings, DayRunner days, Listener listener) {
  public static int[] slots(Settings settings) {
    Hours hours = settings.get(PolicyKeys.HOURS);
    int[] slots =
        new Slots(settings.get(BuildKeys.SLOT_MINUTES)).startingIn(hours.first(), hours.end());
    if (slots.length == 0) {
      throw new InputException(
          "No slot starts in evaluate.hours=" + settings.text(PolicyKeys.HOURS) + "; widen it.");
    }
    return slots;
  }

  /**
   * Evaluates the sets of a build, which need not be the draft's own, and writes the draft's
   * tables.
   */
  public EvaluateResult run(Snapshot built) throws IOException {
    List<Outcome> outcomes = outcomes(built);
    boolean synthetic = built.isSynthetic();
    EvaluateResult result = new PolicySummary(Comparison.of(outcomes), synthetic).result();
    draft.start(Stage.EVALUATE);
    draft.write(MoveRow.TABLE, rows -> writeMoves(rows, outcomes));
    draft.writeAll(
        DecisionRow.TABLE, outcomes.stream().map(outcome -> row(outcome, synthetic)).toList());
    draft.writeAll(PolicySummaryRow.TABLE, result.summary());
    draft.finish(Stage.EVALUATE, usedSettings(settings), Map.of());
    return result;
  }

  /** The same result, with nothing written. */
  public EvaluateResult summarise(Snapshot built) throws IOException {
    return new PolicySummary(Comparison.of(outcomes(built)), built.isSynthetic()).result();
  }

  public static Map<String, String> usedSettings(Settings settings) {
    return settings.of(
        Stage.EVALUATE,
        BuildKeys.TRAVEL_MODEL,
        BuildKeys.ROADS_FILE,
        BuildKeys.FLEET_SIZE,
        BuildKeys.TEST_FROM);
  }

  private List<Outcome> outcomes(Snapshot built) throws IOException {
    Optional<Integer> blockDays = settings.get(PolicyKeys.REBUILD_DAYS);
    List<Outcome> outcomes;
    if (blockDays.isPresent()) {
      outcomes = new Backtest(cluster, draft, settings, days, listener).run(built, blockDays.get());
    } else {
      CityModel model = PolicyInputs.model(built, settings, slots(settings), true);
      outcomes =
          days.run(
              "Evaluating",
              TestDays.signature(Stage.EVALUATE, built, settings, usedSettings(settings)),
              TestDays.of(model.demand().days()),
              work(model, built, settings));
    }
    check(outcomes);
    return outcomes;
  }

  /** Policies are found where the work runs, so that they need not be serializable. */
  static DayRunner.Work<Outcome> work(CityModel model, Snapshot observed, Settings settings)
      throws IOException {
    FleetHistory fleet = TensorRows.readFleet(observed, model.city());
    DayEvaluation evaluation =
        new DayEvaluation(
            model,
            settings.get(BuildKeys.FLEET_SIZE).map(fleet::resized).orElse(fleet),
            slots(settings));
    return (store, day) ->
        evaluation.run(
            day,
            settings.get(PolicyKeys.POLICIES).stream().map(Policies::named).toList(),
            PolicyInputs.setup(settings));
  }

  private void check(List<Outcome> outcomes) {
    if (outcomes.isEmpty()) {
      throw new InputException(
          "Every window in evaluate.hours runs past the last test day; choose earlier hours, or an"
              + " earlier split.test-from.");
    }
    double gap = settings.get(PolicyKeys.GAP);
    long open = outcomes.stream().filter(outcome -> outcome.solving().gap() > gap).count();
    if (open > 0) {
      listener.warn(
          Figures.count(open, "decision") + " did not reach solver.gap; see dispatch_metrics.gap.");
    }
  }

  private static void writeMoves(Consumer<MoveRow> rows, List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      for (Outcome.Move move : outcome.moves()) {
        rows.accept(
            new MoveRow(
                outcome.policy(),
                outcome.date(),
                outcome.slot(),
                move.fromRegion(),
                move.toRegion(),
                move.vehicles(),
                move.seats()));
      }
    }
  }

  static DecisionRow row(Outcome outcome, boolean synthetic) {
    Score score = outcome.score();
    Outcome.Solving solving = outcome.solving();
    return new DecisionRow(
        outcome.policy(),
        outcome.date(),
        outcome.slot(),
        new DecisionRow.Costs(
            score.moveKm(),
            score.ratioError(),
            score.cost(),
            outcome.promisedCost(),
            score.shortfall(),
            outcome.slackSeats()),
        new DecisionRow.Solving(
            solving.gap(),
            solving.millis(),
            solving.engine().isEmpty() ? null : solving.engine(),
            solving.fallback()),
        synthetic,
        outcome.regret());
  }
}
