package org.taxidispatch.jobs.terminal;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.taxidispatch.jobs.files.Secrets;

/** The two output streams. Nothing reaches standard error with a credential in it. */
public final class Terminal {
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;

  // Java cannot tell whether standard error is a terminal, so bin/dispatch says.
  private final boolean interactive = Boolean.getBoolean("dispatch.interactive");

  public Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  public PrintStream out() {
    return out;
  }

  public void result(String text) {
    out.println(text);
  }

  public synchronized void note(String text) {
    err.println((interactive ? CLEAR_LINE : "") + Secrets.hide(text));
  }

  public void warn(String text) {
    note("Warning: " + text);
  }

  /** Shows progress until it is closed. The count is read from another thread. */
  public Progress progress(String task, long total, String unit, LongSupplier done) {
    return new Progress(this, task, total, unit, done, Duration.ofMillis(interactive ? 200 : 5000));
  }

  /** A line that the next one replaces, where the terminal can do that. */
  synchronized void passing(String text) {
    if (interactive) {
      err.print(CLEAR_LINE + text);
      err.flush();
    } else {
      note(text);
    }
  }
}
