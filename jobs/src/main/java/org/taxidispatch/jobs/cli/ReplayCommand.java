package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.stages.replay.ReplayResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description = "Simulates a fleet that serves each test day's requests, under each policy.",
    footer = BaseCommand.EXAMPLE + "replay --store nyc --set replay.days=8")
final class ReplayCommand extends ReusingCommand {
  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "Also keep the days in scenario_metrics under this name, for `compare` and the report.")
  @Nullable String name;

  @Override
  int execute() throws IOException {
    StageRunner.Published<ReplayResult> published = stages().replay(Optional.ofNullable(name));
    terminal().note(ResultText.ofSpeed(published.result().speed()));
    announce(published, ResultText.ofReplay(published.result()));
    return suggest(
        "report", published.result().onTestDays() ? otherFleets(published.result()) : "build");
  }

  /** The sweep that tries a fifth fewer vehicles than a replay had, and a fifth more. */
  static String otherFleets(ReplayResult replay) {
    return String.format(
        Locale.ROOT,
        "sweep fleet.size %d,%d --set replay.days=%d",
        Math.max(1, Math.round(0.8 * replay.vehicles())),
        (long) Math.ceil(1.2 * replay.vehicles()),
        Math.min(4, replay.dayCount()));
  }
}
