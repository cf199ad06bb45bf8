package org.taxidispatch.jobs.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.scip.OrToolsNetwork;

/** Most of a plan's time goes to starting libraries, so a second core does that ahead of need. */
final class Preload {
  private static final Set<String> ON_OR_TOOLS = Set.of("rhc", "rhc-robust", "hierarchical");

  private interface Start {
    void run() throws IOException;
  }

  private Preload() {}

  static void store() {
    inBackground(
        () -> {
          FileSystem.newInstanceLocal(new Configuration()).close();
          new ObjectMapper().readerFor(Manifest.class);
        });
  }

  static void solverOf(String policy) {
    inBackground(
        ON_OR_TOOLS.contains(policy)
            ? () -> new OrToolsNetwork().close()
            : () -> Algebra.system(1));
  }

  private static void inBackground(Start start) {
    Thread thread =
        new Thread(
            () -> {
              try {
                start.run();
              } catch (IOException | RuntimeException ignored) {
                // The command meets the same fault when it needs the library, and reports it.
              }
            },
            "preload");
    thread.setDaemon(true);
    thread.start();
  }
}
