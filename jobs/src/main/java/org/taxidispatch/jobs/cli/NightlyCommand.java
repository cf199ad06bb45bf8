package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.nightly.Nightly;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "nightly",
    description =
        "Takes in new or changed files, rebuilds the sets with no days held out, checks them and"
            + " publishes.")
final class NightlyCommand extends ReusingCommand {
  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A file, a folder or a glob.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    Store store = store();
    try (Draft draft = store.begin("nightly", inputs)) {
      if (Nightly.run(job("nightly", draft), inputs)) {
        announce(store, draft.publish());
      } else {
        // Finishes what a writer that died after its claim left undone.
        store.showLatest();
        terminal().note("Nothing is new, so " + store.location() + " stays as it is.");
      }
    }
    return 0;
  }
}
