package org.taxidispatch.jobs.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "build",
    description =
        "Counts demand in the store's trips, and learns the fleet, the forecasts and the"
            + " uncertainty sets.",
    footer = BaseCommand.EXAMPLE + "build --store nyc --set split.test-from=2019-10-01")
final class BuildCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    announce(stages().build(), "");
    return suggest("evaluate");
  }
}
