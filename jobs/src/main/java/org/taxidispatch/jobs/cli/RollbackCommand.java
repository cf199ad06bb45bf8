package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rollback",
    description = "Makes an earlier run's tables current again, as a new run.")
final class RollbackCommand extends BaseCommand {
  @Option(
      names = "--to",
      paramLabel = "RUN",
      description = "Default: the run before the one that made the current tables.")
  @Nullable Integer run;

  @Override
  int execute() throws IOException {
    Store store = store();
    Manifest earlier = run == null ? store.previous() : store.wholeRun(run);
    int target = earlier.run();
    publish(
        "rollback",
        List.of(Integer.toString(target)),
        job -> {
          job.draft().restore(earlier);
          return "The tables are those of run " + target + " again.";
        });
    return 0;
  }
}
