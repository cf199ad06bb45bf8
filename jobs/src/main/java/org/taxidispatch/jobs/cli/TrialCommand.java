package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.jobs.api.TrialRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "trial",
    description =
        "Says what a trial of `serve --versus` has found or, from replays, how many days one"
            + " needs.",
    footer = BaseCommand.EXAMPLE + "trial --store nyc --versus nominal")
final class TrialCommand extends BaseCommand {
  static final String VERSUS_LABEL = "NAME|KEY=VALUE";
  static final String VERSUS =
      "What differs in arm B: its policy, or a setting. It may be repeated, and `itself` makes the"
          + " arms the same.";

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "The service's folder, for its latest trial, or one trial's file.")
  @Nullable String state;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "That of arm A, in a plan. Default: the one that `serve` runs.")
  @Nullable String policy;

  @Option(names = "--versus", paramLabel = VERSUS_LABEL, description = "Plan a trial. " + VERSUS)
  List<String> versus = new ArrayList<>();

  @Override
  int execute() throws IOException {
    if (state == null ? versus.isEmpty() : state.isBlank() || policy != null || !versus.isEmpty()) {
      throw new InputException(
          "Give either --state DIR, to read a trial that has run, or --store and --versus, to plan"
              + " one.");
    }
    terminal()
        .result(
            state == null
                ? new TrialRunner(stages())
                    .plan(Objects.requireNonNullElse(policy, Policies.RECOMMENDED), versus)
                    .summary()
                : TrialRunner.read(cluster().storage(), state).summary());
    return 0;
  }
}
