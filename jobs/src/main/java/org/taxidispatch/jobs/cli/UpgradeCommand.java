package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.Optional;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.runtime.text.Figures;
import picocli.CommandLine.Command;

@Command(
    name = "upgrade",
    description =
        "Rewrites an earlier release's files so that every reader gets right answers from them.",
    footer = BaseCommand.EXAMPLE + "upgrade --store nyc")
final class UpgradeCommand extends BaseCommand {
  @Override
  int execute() throws IOException {
    Optional<StageRunner.Published<Integer>> published = stages().upgrade();
    if (published.isEmpty()) {
      terminal().result("The store is up to date.");
      return 0;
    }
    announce(
        published.get(),
        "Rewrote "
            + Figures.count(published.get().result(), "file")
            + ". The earlier runs keep the old ones until `prune` removes them.");
    return 0;
  }
}
