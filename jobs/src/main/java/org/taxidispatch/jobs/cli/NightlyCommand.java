package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.IngestSummary;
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
    StageRunner.Night night = stages().nightly(inputs);
    IngestSummary.printSkipped(terminal(), night.result().skippedNames());
    if (night.run().isPresent()) {
      announce(night.run().getAsInt());
    } else {
      terminal().note("Nothing is new, so " + store().location() + " stays as it is.");
    }
    return 0;
  }
}
