package org.taxidispatch.jobs.runtime.progress;

import java.util.function.DoubleSupplier;

/** Is told of work as it goes on. */
public interface Listener {
  /** Work under way. */
  interface Task extends AutoCloseable {
    @Override
    void close();
  }

  /** Something that the user should look into. Like an error, it names the cause and the remedy. */
  void warn(String text);

  /**
   * Work begins, and lasts until the result is closed. Its count may be read from another thread.
   */
  default Task progress(String name, long total, String unit, DoubleSupplier done) {
    return () -> {};
  }

  /** Some days need no work, since a run that died had finished them. */
  default void resumed(int finishedDays, int days) {}

  /** A stage has ended, and others may follow before the run is published. */
  default void finished(StageResult result) {}
}
