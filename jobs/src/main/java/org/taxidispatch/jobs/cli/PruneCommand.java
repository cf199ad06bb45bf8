package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.time.Duration;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.Pruner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "prune",
    description = "Removes old runs and leftovers, but nothing that is current or being written.",
    footer = BaseCommand.EXAMPLE + "prune --store nyc --keep 7")
final class PruneCommand extends BaseCommand {
  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "How many runs to keep. Default: ${DEFAULT-VALUE}.")
  int keep = 7;

  @Option(
      names = "--idle-hours",
      paramLabel = "H",
      description =
          "Unpublished work counts as abandoned once untouched for this long. Default:"
              + " ${DEFAULT-VALUE}.")
  int idleHours = 24;

  @Override
  int execute() throws IOException {
    if (keep < 1 || idleHours < 0) {
      throw new InputException("--keep must be at least 1, and --idle-hours at least 0.");
    }
    Pruner.Result removed = new Pruner(store(), Duration.ofHours(idleHours)).prune(keep);
    terminal()
        .result(
            "Removed "
                + Figures.count(removed.runs(), "run")
                + " and "
                + Figures.amount((double) removed.bytes())
                + " bytes.");
    return 0;
  }
}
