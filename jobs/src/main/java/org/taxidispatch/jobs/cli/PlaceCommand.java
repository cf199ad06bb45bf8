package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.stages.place.PlaceResult;
import picocli.CommandLine.Command;

@Command(
    name = "place",
    description =
        "Runs the online placement policies, and measures the fractal dimension. Needs only"
            + " ingest.")
final class PlaceCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    StageRunner.Published<PlaceResult> published = stages().place();
    announce(published, ResultText.ofPlace(published.result()));
    return suggest("report");
  }
}
