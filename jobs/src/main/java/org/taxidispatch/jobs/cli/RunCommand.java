package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.api.WholeRun;
import org.taxidispatch.jobs.cli.terminal.RunVerdict;
import org.taxidispatch.jobs.outputs.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description =
        "Learns from your trips, tries the policies on days that it holds out, and says which to"
            + " use.",
    footer = BaseCommand.EXAMPLE + "run --store nyc trips/")
final class RunCommand extends ReusingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Where the trips are: a file, a folder, a glob or table:NAME.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    StageRunner.Published<WholeRun.Findings> published = new WholeRun(stages()).run(inputs);
    return finish(
        this,
        published,
        published.result().replay().isPresent() ? "roster --set replay.days=4" : "forecast");
  }

  /** Prints the verdict, and suggests a sweep and some command about the day ahead. */
  static int finish(
      BaseCommand command, StageRunner.Published<WholeRun.Findings> published, String dayAhead)
      throws IOException {
    WholeRun.Findings findings = published.result();
    String report = Report.write(command.store(), command.settings());
    command.announce(published, RunVerdict.of(findings.decisions(), findings.replay()));
    command.terminal().note("Report: " + report);
    return findings.replay().isPresent()
        ? command.suggest(ReplayCommand.otherFleets(findings.replay().get().replay()), dayAhead)
        : command.suggest(dayAhead);
  }
}
