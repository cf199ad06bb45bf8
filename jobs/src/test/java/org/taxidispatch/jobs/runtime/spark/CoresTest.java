package org.taxidispatch.jobs.runtime.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;

class CoresTest {
  @Test
  void progressMovesWithinOneDayAndEndsWhole() throws IOException {
    AtomicReference<DoubleSupplier> count = new AtomicReference<>();
    Listener listener =
        new Listener() {
          @Override
          public void warn(String text) {}

          @Override
          public Task progress(String name, long total, String unit, DoubleSupplier done) {
            count.set(done);
            return () -> {};
          }
        };

    List<Double> seen =
        Cores.map(
            listener,
            "Replaying",
            "days",
            List.of(0.25),
            share -> {
              TaskProgress.report(share);
              return count.get().getAsDouble();
            });

    assertThat(seen).containsExactly(0.25);
    assertThat(count.get().getAsDouble()).isEqualTo(1);
  }
}
