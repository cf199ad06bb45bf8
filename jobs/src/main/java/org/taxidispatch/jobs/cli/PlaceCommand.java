package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.place.Place;
import org.taxidispatch.jobs.settings.Stage;
import picocli.CommandLine.Command;

@Command(
    name = "place",
    description =
        "Runs the online placement policies, and measures the fractal dimension. Needs only"
            + " ingest.")
final class PlaceCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    return suggest(
        publish("place", List.of(), job -> Place.run(job.after(Stage.INGEST))), "report");
  }
}
