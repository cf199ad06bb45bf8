package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.generate.Generator;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description =
        "The whole pipeline on generated trips, into ./demo-store unless --store is given.")
final class DemoCommand extends ReusingCommand {
  private static final long TRIPS = 2_000_000;
  private static final int DAYS = 56;

  @Override
  int execute() throws IOException {
    storeLocation = storeLocation == null ? "demo-store" : storeLocation;
    Store store =
        publish(
            "demo",
            List.of(),
            job -> {
              Snapshot present = job.draft().snapshot();
              if (present.find(Stage.INGEST).isPresent() && !present.isSynthetic()) {
                throw new InputException(
                    "The store "
                        + storeLocation
                        + " holds real trips, which the demo would replace; give another --store.");
              }
              job.cluster().warmUpInBackground();
              // Inside the draft, executors can reach the files, and publishing clears them away.
              Path trips = new Path(present.files().root(), job.draft().folder() + "/generated");
              Generator.run(
                  job.storage(),
                  terminal(),
                  trips,
                  new Generator.Request(
                      TRIPS,
                      DAYS,
                      GenerateCommand.FIRST_DATE,
                      job.settings().get(BuildKeys.SEED),
                      "csv"));
              return RunCommand.pipeline(job, List.of(trips.toString()));
            });
    terminal().note("These results come from synthetic trips, and say nothing about a real city.");
    return RunCommand.finish(this, store);
  }
}
