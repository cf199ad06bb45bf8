package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.outputs.report.Report;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs ingest, build, evaluate and report on your trips, as one step.",
    footer = BaseCommand.EXAMPLE + "run --store nyc --conf nyc-grid trips/")
final class RunCommand extends ReusingCommand {
  static final String SHOW_SUMMARY = "query \"SELECT * FROM policy_summary\"";

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Where the trips are: a file, a folder, a glob or table:NAME.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    StageRunner.Published<EvaluateResult> published = stages().run(inputs);
    announce(published, ResultText.ofEvaluate(published.result()));
    return finish(this);
  }

  static int finish(BaseCommand command, String... more) throws IOException {
    command.terminal().note("Report: " + Report.write(command.store(), command.settings()));
    return command.suggest(
        Stream.concat(
                Stream.of("replay --set replay.days=5", SHOW_SUMMARY, "status"),
                Arrays.stream(more))
            .toArray(String[]::new));
  }
}
