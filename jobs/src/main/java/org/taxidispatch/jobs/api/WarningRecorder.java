package org.taxidispatch.jobs.api;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleSupplier;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/** Passes everything on to a listener, and holds the warnings until they are stored with a run. */
final class WarningRecorder implements Listener {
  /** A warning for each of thousands of files would swell every later manifest. */
  private static final int MOST_OF_A_STAGE = 50;

  private final Listener next;
  private final BlockingQueue<String> warnings = new LinkedBlockingQueue<>(MOST_OF_A_STAGE);

  WarningRecorder(Listener next) {
    this.next = next;
  }

  /** Those that came since the last call. */
  List<String> takeNew() {
    List<String> taken = new ArrayList<>();
    warnings.drainTo(taken);
    return taken;
  }

  @Override
  public void warn(String text) {
    warnings.offer(text);
    next.warn(text);
  }

  @Override
  public Task progress(String name, long total, String unit, DoubleSupplier done) {
    return next.progress(name, total, unit, done);
  }

  @Override
  public void resumed(int finishedDays, int days) {
    next.resumed(finishedDays, days);
  }

  @Override
  public void finished(StageResult result) {
    next.finished(result);
  }
}
