package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.stages.place.PlaceResult;
import picocli.CommandLine.Command;

@Command(
    name = "place",
    description =
        "Compares rules that send each vehicle to a small cell nearby after a drop-off. It needs"
            + " ingested trips with positions, and no build.",
    footer = BaseCommand.EXAMPLE + "place --store nyc")
final class PlaceCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    StageRunner.Published<PlaceResult> published = stages().place();
    announce(published, ResultText.ofPlace(published.result()));
    return suggest("report");
  }
}
