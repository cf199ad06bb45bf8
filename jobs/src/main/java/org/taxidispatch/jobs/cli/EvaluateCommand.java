package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.evaluate.Evaluate;
import org.taxidispatch.jobs.settings.Stage;
import picocli.CommandLine.Command;

@Command(
    name = "evaluate",
    description = "Scores each policy's decisions on the test days, one decision at a time.")
final class EvaluateCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    return suggest(
        publish("evaluate", List.of(), job -> Evaluate.run(job.after(Stage.BUILD))),
        RunCommand.SHOW_SUMMARY);
  }
}
