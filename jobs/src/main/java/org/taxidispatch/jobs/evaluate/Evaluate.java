package org.taxidispatch.jobs.evaluate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.evaluation.Comparison;
import org.taxidispatch.core.evaluation.DayEvaluation;
import org.taxidispatch.core.evaluation.Outcome;
import org.taxidispatch.core.evaluation.Score;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.DayRunner;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.EvaluateTables;
import org.taxidispatch.jobs.tables.TensorRows;
import org.taxidispatch.jobs.terminal.Words;

/** Scores each policy's decisions on the test days. */
public final class Evaluate {
  private Evaluate() {}

  public static int[] slots(Settings settings) {
    int[] hours = settings.get(PolicyKeys.HOURS);
    int[] slots = new Slots(settings.get(BuildKeys.SLOT_MINUTES)).startingIn(hours[0], hours[1]);
    if (slots.length == 0) {
      throw new InputException(
          "No slot starts in evaluate.hours=" + settings.text(PolicyKeys.HOURS) + "; widen it.");
    }
    return slots;
  }

  /** Returns the summary to show once the run is published. */
  public static String run(Job job) throws IOException {
    job.cluster().enter(Stage.EVALUATE);
    Settings settings = job.settings();
    Snapshot snapshot = job.draft().snapshot();
    Knowledge knowledge =
        new KnowledgeLoader(job.storage(), snapshot, settings).withHistory(slots(settings));
    FleetHistory fleet = TensorRows.readFleet(snapshot, knowledge.city());
    DayEvaluation evaluation =
        new DayEvaluation(
            knowledge,
            settings.get(BuildKeys.FLEET_SIZE).map(fleet::resized).orElse(fleet),
            slots(settings));
    Dispatcher dispatcher = Dispatcher.of(job.storage(), settings, knowledge.city());
    List<String> policies = settings.get(PolicyKeys.POLICIES);
    Map<String, String> used = settings.of(Stage.EVALUATE, BuildKeys.FLEET_SIZE);
    List<Outcome> outcomes =
        new DayRunner<ArrayList<Outcome>>(job, Dispatcher.signature(job, Stage.EVALUATE, used))
                .run(
                    "Evaluating",
                    KnowledgeLoader.testDays(knowledge.days()),
                    (store, day) ->
                        new ArrayList<>(
                            evaluation.run(
                                day, policies, dispatcher.options(), dispatcher.solvers())))
                .stream()
                .flatMap(List::stream)
                .toList();
    if (outcomes.isEmpty()) {
      throw new InputException(
          "Every window in evaluate.hours runs past the last test day; choose earlier hours, or an"
              + " earlier split.test-from.");
    }
    long open = outcomes.stream().filter(outcome -> outcome.gap() > dispatcher.gap()).count();
    if (open > 0) {
      job.terminal()
          .warn(
              Words.count(open, "decision")
                  + " did not reach solver.gap; see dispatch_metrics.gap.");
    }
    PolicySummary summary = new PolicySummary(Comparison.of(outcomes), snapshot.isSynthetic());
    job.draft().start(Stage.EVALUATE);
    job.draft()
        .write(
            EvaluateTables.MOVES, rows -> outcomes.forEach(outcome -> writeMoves(rows, outcome)));
    job.draft()
        .write(
            EvaluateTables.METRICS,
            rows ->
                outcomes.forEach(
                    outcome -> writeMetrics(rows, outcome).flag(snapshot.isSynthetic()).endRow()));
    job.draft().write(EvaluateTables.SUMMARY, summary::write);
    job.draft().finish(Stage.EVALUATE, used, Map.of());
    return summary.text();
  }

  private static void writeMoves(RowWriter rows, Outcome outcome) {
    int[] moves = outcome.moves();
    for (int at = 0; at < moves.length; at += 4) {
      rows.text(outcome.policy())
          .date(outcome.date())
          .integer(outcome.slot())
          .integer(moves[at])
          .integer(moves[at + 1])
          .integer(moves[at + 2])
          .integer(moves[at + 3])
          .endRow();
    }
  }

  private static RowWriter writeMetrics(RowWriter rows, Outcome outcome) {
    Score score = outcome.score();
    return rows.text(outcome.policy())
        .date(outcome.date())
        .integer(outcome.slot())
        .number(score.moveKm())
        .number(score.ratioError())
        .number(score.cost())
        .number(outcome.promisedCost())
        .number(score.shortfall())
        .number(outcome.slackSeats())
        .number(outcome.gap())
        .number(outcome.solveMillis())
        .text(outcome.engine().isEmpty() ? null : outcome.engine())
        .flag(outcome.fallback());
  }
}
