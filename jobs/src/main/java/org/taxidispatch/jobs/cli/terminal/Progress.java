package org.taxidispatch.jobs.cli.terminal;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleSupplier;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.text.Figures;

/** A task's count, rate and time left. */
public final class Progress implements Listener.Task {
  private final Terminal terminal;
  private final String task;
  private final long total;
  private final String unit;
  private final DoubleSupplier done;
  private final long startNanos = System.nanoTime();
  private final Timer timer = new Timer("progress", true);

  Progress(
      Terminal terminal,
      String task,
      long total,
      String unit,
      DoubleSupplier done,
      Duration interval) {
    this.terminal = terminal;
    this.task = task;
    this.total = total;
    this.unit = unit;
    this.done = done;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            terminal.passing(running(task, done.getAsDouble(), total, unit, seconds()));
          }
        },
        interval.toMillis(),
        interval.toMillis());
  }

  static String running(String task, double done, long total, String unit, double seconds) {
    String line =
        task
            + ": "
            + Figures.amount(done < 10 ? Math.floor(10 * done) / 10 : Math.floor(done))
            + " of "
            + Figures.amount((double) total)
            + " "
            + unit;
    return done == 0
        ? line + ", " + Figures.duration(seconds) + " so far"
        : line
            + ", "
            + rate(done / seconds)
            + ", "
            + Figures.duration(seconds * Math.max(0, total - done) / done)
            + " left";
  }

  private static String rate(double perSecond) {
    return perSecond < 1
        ? Figures.amount(60 * perSecond) + "/min"
        : Figures.amount(perSecond) + "/s";
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  @Override
  public void close() {
    timer.cancel();
    if (total > 0 && done.getAsDouble() >= total) {
      terminal.note(
          task
              + ": "
              + Figures.amount((double) total)
              + " "
              + (total == 1 ? unit.replaceAll("s$", "") : unit)
              + " in "
              + Figures.duration(seconds())
              + " ("
              + rate(total / seconds())
              + ")");
    }
  }
}
