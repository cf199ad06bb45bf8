package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Inheritance;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;

@Command(
    name = "build",
    description = "Counts demand, and learns the fleet, the forecasts and the uncertainty sets.")
final class BuildCommand extends ReusingCommand {
  @Override
  int execute() throws IOException {
    Store store =
        publish(
            "build",
            List.of(),
            first -> {
              Job job = first.after(Stage.INGEST);
              Inheritance.warnOfDropped(
                  job.draft().snapshot(), Stage.BUILD, job.settings(), job.terminal());
              cluster().warmUpInBackground();
              new Build(job.storage(), job.settings()).run(job, job.draft().snapshot());
              return "";
            });
    return suggest(store, "evaluate");
  }
}
