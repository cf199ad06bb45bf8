package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.terminal.Words;
import org.taxidispatch.jobs.upgrade.Upgrade;
import picocli.CommandLine.Command;

@Command(
    name = "upgrade",
    description =
        "Rewrites an earlier release's files so that every reader gets right answers from them.")
final class UpgradeCommand extends BaseCommand {
  @Override
  int execute() throws IOException {
    Store store = store();
    if (!Upgrade.hasWork(store.snapshot(store.current()))) {
      terminal().result("The store is up to date.");
      return 0;
    }
    publish(
        "upgrade",
        List.of(),
        job ->
            "Rewrote "
                + Words.count(Upgrade.run(job), "file")
                + ". The earlier runs keep the old ones until `prune` removes them.");
    return 0;
  }
}
