package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.trial.Estimate;
import org.taxidispatch.core.judging.trial.Rehearsal;
import org.taxidispatch.core.judging.trial.Squares;
import org.taxidispatch.core.judging.trial.TrialMeasure;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.live.trial.TrialFiles;
import org.taxidispatch.jobs.live.trial.TrialRecord;
import org.taxidispatch.jobs.live.trial.TrialText;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.trial.TrialArms;
import org.taxidispatch.jobs.stages.trial.Rehearse;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;

/** Plans a trial, and reads what one has found, for {@link Pipeline} and the command alike. */
public record TrialRunner(StageRunner stages) {
  /** Publishes nothing. */
  public TrialPlan plan(String policy, List<String> versus) throws IOException {
    Policy first = Policies.named(policy);
    stages.cluster().enter("trial");
    try (Draft draft = stages.store().begin("trial", List.of())) {
      Settings settings = new Inheritance(draft.snapshot()).forTestDays(stages.own());
      TrialArms arms = TrialArms.of(first, settings, versus);
      Rehearse.Result result =
          stages.onBuild(
              draft,
              settings,
              List.of(),
              (same, built, used) ->
                  new Rehearse(stages.days(draft), stages.listener()).run(built, arms));
      Rehearsal rehearsal = result.rehearsal();
      return new TrialPlan(
          Arrays.stream(TrialMeasure.values())
              .map(
                  measure ->
                      new TrialPlan.Need(
                          measure.key(),
                          rehearsal.effect(measure),
                          rehearsal.seenEffect(measure),
                          arms.terms().hasEqualArms()
                              ? OptionalInt.empty()
                              : rehearsal.daysNeeded(measure),
                          rehearsal.leastFound(measure, TrialText.USUAL_DAYS)))
              .toList(),
          TrialText.ofPlan(arms.terms(), rehearsal, result.days()));
    }
  }

  /** The location is a state, for its latest trial, or one trial's file. */
  public static TrialResult read(Storage storage, String location) throws IOException {
    Path path = storage.resolve(location);
    TrialFiles files = new TrialFiles(storage, path);
    List<TrialRecord> trials =
        storage.status(path).filter(FileStatus::isFile).isPresent()
            ? List.of(TrialFiles.read(storage, path))
            : files.all();
    if (trials.isEmpty()) {
      throw new InputException(
          ("No trial has run in %s. Name the --state of a `serve --versus`,"
                  + " or plan one with `trial --store FOLDER --versus POLICY`.")
              .formatted(Secrets.hide(location)));
    }
    TrialRecord trial = trials.get(0);
    String others =
        trials.stream()
            .skip(1)
            .map(
                other ->
                    "\nTrial %d had other arms or settings; to read it, name %s."
                        .formatted(other.number(), Storage.display(files.fileOf(other))))
            .collect(Collectors.joining());
    Squares squares = trial.squares();
    if (squares.all().size() < Squares.LEAST) {
      throw new InputException(TrialText.ofTooFew(trial) + others);
    }
    List<TrialResult.Difference> differences = new ArrayList<>();
    for (TrialMeasure measure : TrialMeasure.values()) {
      Estimate found = squares.estimate(measure, trial.terms().patienceSeconds());
      differences.add(
          new TrialResult.Difference(
              measure.key(),
              found.first(),
              found.second(),
              found.difference(),
              found.low(),
              found.high()));
    }
    return new TrialResult(
        trial.terms().first(),
        trial.terms().second(),
        4 * squares.all().size(),
        List.copyOf(differences),
        TrialText.ofResult(trial) + others);
  }
}
