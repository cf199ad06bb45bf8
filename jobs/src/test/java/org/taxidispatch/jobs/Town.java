package org.taxidispatch.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Four weeks of generated trips and a store that was run on them, made once for all tests. */
public final class Town {
  public static final Path FOLDER = Cli.ROOT.resolve("jobs/target/towns/" + UUID.randomUUID());
  public static final Path TRIPS = FOLDER.resolve("trips");
  public static final Path STORE = FOLDER.resolve("store");
  public static final Cli RUN;

  static {
    Cli.ok("generate", "--trips", 60_000, "--days", 28, "--out", TRIPS);
    RUN = Cli.ok("run", "--store", STORE, Cli.SMALL, Cli.set("evaluate.hours=16-24"), TRIPS);
  }

  private Town() {}

  /** A store that a test may change. */
  public static Path copyTo(Path folder) throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(STORE.toFile(), folder.toFile());
    Files.writeString(
        folder.resolve("views.sql"), Cli.ok("status", "--store", folder, "--views").out());
    return folder;
  }

  /** Writes the result of SQL over the view {@code raw} of the generated trips. */
  public static Path derive(String sql, Path file) {
    Duck.run(
        "CREATE VIEW raw AS FROM '" + TRIPS + "/*.csv'", "COPY (" + sql + ") TO '" + file + "'");
    return file;
  }
}
