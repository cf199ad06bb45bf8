package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.replay.Replay;
import org.taxidispatch.jobs.settings.Stage;
import picocli.CommandLine.Command;

@Command(
    name = "replay",
    description = "Lets a fleet serve each test day's requests under each policy.")
final class ReplayCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    return suggest(
        publish("replay", List.of(), job -> Replay.run(job.after(Stage.BUILD))),
        "report",
        "sweep beta 10,20,40 --set replay.days=10");
  }
}
