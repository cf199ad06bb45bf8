package org.taxidispatch.jobs.runtime.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;
import org.taxidispatch.jobs.runtime.settings.Settings;

class LiveCountTest {
  private static final CountDownLatch SEEN = new CountDownLatch(1);

  @Test
  void progressMovesBeforeAnyTaskEnds() {
    Timer watcher = new Timer(true);
    Listener listener =
        new Listener() {
          @Override
          public void warn(String text) {}

          @Override
          public Task progress(String name, long total, String unit, DoubleSupplier done) {
            watcher.schedule(
                new TimerTask() {
                  @Override
                  public void run() {
                    if (done.getAsDouble() == 40) {
                      SEEN.countDown();
                    }
                  }
                },
                0,
                50);
            return watcher::cancel;
          }
        };
    Cluster cluster =
        new Cluster(
            SparkContexts.onDemand(new Settings(Map.of())),
            new Storage(new Configuration()),
            listener);

    assertThat(
            cluster.map(
                "Waiting",
                "rows",
                List.of(100L),
                size -> size,
                size -> {
                  TaskProgress.report(0.4);
                  return wasSeen();
                }))
        .containsExactly(true);
  }

  private static boolean wasSeen() throws IOException {
    try {
      return SEEN.await(2, TimeUnit.MINUTES);
    } catch (InterruptedException interrupted) {
      throw new IOException(interrupted);
    }
  }
}
