package org.taxidispatch.jobs.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "build",
    description = "Counts demand, and learns the fleet, the forecasts and the uncertainty sets.")
final class BuildCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    announce(stages().build(), "");
    return suggest("evaluate");
  }
}
