package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.api.StageRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rollback",
    description = "Makes an earlier run's tables current again, as a new run.",
    footer = BaseCommand.EXAMPLE + "rollback --store nyc --to 3")
final class RollbackCommand extends BaseCommand {
  @Option(
      names = "--to",
      paramLabel = "RUN",
      description =
          "The run to go back to. Default: the run before the one that made the current tables.")
  @Nullable Integer run;

  @Override
  int execute() throws IOException {
    StageRunner.Published<Integer> published =
        stages().rollback(run == null ? store().previous() : store().wholeRun(run));
    announce(published, "The tables are those of run " + published.result() + " again.");
    return 0;
  }
}
