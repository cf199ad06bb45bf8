package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.taxidispatch.jobs.spark.Logging;
import org.taxidispatch.jobs.spark.SparkContexts;

/** Runs the pipeline on a toy city, so that bin/cache-classes sees the classes that it loads. */
final class ClassCache {
  private ClassCache() {}

  /** Works in the current folder. */
  public static void main(String[] none) throws IOException {
    Logging.configure(List.of());
    Files.writeString(Path.of("fleet.csv"), "id,lon,lat,occupied,free_seats\na,-73.98,40.75,0,4\n");
    for (String command :
        List.of(
            "generate --trips 3000 --days 16 --out trips",
            "run --store store --set sets.replicates=10 --set sets.min-days=2 --set"
                + " slot-minutes=360 --set horizon=2 --set policies=[nominal] trips",
            "plan --store store --at 2013-02-01T18:00 fleet.csv")) {
      Main.run(System.out, System.err, command.split(" "));
    }
    SparkContexts.stopOwn();
    System.exit(0);
  }
}
