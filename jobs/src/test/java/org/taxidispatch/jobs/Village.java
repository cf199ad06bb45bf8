package org.taxidispatch.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The least data and settings that make a whole night, for tests that run many nights. */
public final class Village {
  public static final List<String> SETTINGS =
      Cli.set(
          "slot-minutes=720",
          "horizon=1",
          "sets.replicates=10",
          "sets.min-days=2",
          "regions.grid.columns=1",
          "regions.grid.rows=3",
          "ingest.skip-bad-files=true");

  private Village() {}

  /**
   * Writes some of the town's trips from one date up to another, in the format of the file's name.
   */
  public static Path trips(String from, String until, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Town.derive(
        ("FROM raw WHERE pickup_datetime >= '%s' AND pickup_datetime"
                + " < '%s' AND trip_time_in_secs %% 40 = 0")
            .formatted(from, until),
        file);
  }

  public static Cli night(Object store, Object... more) {
    return Cli.run(
        "nightly", "--store", store, SETTINGS, FaultyFileSystem.SETTINGS, Cli.words(more));
  }

  /** A store's tables as {@code ingest} and {@code build} make them from nothing. */
  public static Map<String, String> fromScratch(Path store, Object inputs) {
    Cli.ok("ingest", "--store", store, SETTINGS, FaultyFileSystem.SETTINGS, inputs);
    Cli.ok("build", "--store", store, SETTINGS, Cli.set("split.test-from=none"));
    return Duck.digests(store);
  }
}
