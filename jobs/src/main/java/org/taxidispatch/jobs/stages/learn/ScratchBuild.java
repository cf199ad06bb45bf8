package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;

/** A build under other settings that is never published. Its tables last until it is closed. */
public final class ScratchBuild implements AutoCloseable {
  private final Draft scratch;

  private ScratchBuild(Draft scratch) {
    this.scratch = scratch;
  }

  /** Builds on the trips of a draft, with files of the reusable tables where they still serve. */
  public static ScratchBuild of(
      Cluster cluster, Draft draft, Settings settings, Snapshot reusable, Listener listener)
      throws IOException {
    Learn learn = new Learn(cluster.storage(), settings);
    Draft scratch = draft.scratch();
    boolean built = false;
    String stage = cluster.stage();
    try {
      learn.run(cluster, scratch, reusable, listener);
      built = true;
      return new ScratchBuild(scratch);
    } finally {
      cluster.enter(stage);
      if (!built) {
        scratch.close();
      }
    }
  }

  /** The settings of a build that holds out a date and those after it. */
  public static Settings until(Settings settings, Optional<LocalDate> firstHeldOut) {
    return settings.with(
        BuildKeys.TEST_FROM.key(), firstHeldOut.map(LocalDate::toString).orElse("none"));
  }

  public Snapshot snapshot() {
    return scratch.snapshot();
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
