package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.outputs.report.Report;
import picocli.CommandLine.Command;

@Command(
    name = "report",
    description = "Writes report.html in the store, from its current tables.",
    footer = BaseCommand.EXAMPLE + "report --store nyc")
final class ReportCommand extends BaseCommand {
  @Override
  int execute() throws IOException {
    terminal().result(Report.write(store(), settings()));
    return 0;
  }
}
