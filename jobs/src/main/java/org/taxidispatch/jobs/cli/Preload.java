package org.taxidispatch.jobs.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.scip.ScipProgram;

/** Most of a plan's time goes to starting libraries, so a second core does that ahead of need. */
final class Preload {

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

  static void solverOf(Policy policy) {
    inBackground(
        policy.needs().contains(Policy.Need.LINEAR_PROGRAMS)
            ? () -> new ScipProgram().close()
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
