package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import picocli.CommandLine.Command;

@Command(
    name = "evaluate",
    description =
        "Scores single decisions of each policy against the demand that came on the test days.",
    footer = BaseCommand.EXAMPLE + "evaluate --store nyc --set policies=nominal,soc")
final class EvaluateCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    StageRunner.Published<EvaluateResult> published = stages().evaluate();
    announce(published, ResultText.ofEvaluate(published.result()));
    return suggest("replay --set replay.days=4", "report");
  }
}
