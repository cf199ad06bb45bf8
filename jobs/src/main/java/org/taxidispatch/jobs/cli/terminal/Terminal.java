package org.taxidispatch.jobs.cli.terminal;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.stages.dayahead.DriversResult;
import org.taxidispatch.jobs.stages.dayahead.ForecastResult;
import org.taxidispatch.jobs.stages.dayahead.RosterResult;
import org.taxidispatch.jobs.stages.ingest.IngestResult;
import org.taxidispatch.jobs.stages.init.CityConf;
import org.taxidispatch.jobs.stages.learn.LearnResult;
import org.taxidispatch.jobs.stages.replay.FloorResult;

/** The two output streams. Nothing reaches standard error with a credential in it. */
public final class Terminal implements Listener {
  /** The name of the log that messages also go to. */
  public static final String LOG = "org.taxidispatch";

  private static final String CLEAR_LINE = "\r\033[K";

  private static final Duration REDRAW = Duration.ofMillis(200);

  /** A log gets a line when work ends, and before that only if the work takes this long. */
  private static final Duration SIGN_OF_LIFE = Duration.ofMinutes(5);

  private final PrintStream out;
  private final PrintStream err;

  // Java cannot tell whether standard error is a terminal, so bin/dispatch says.
  private final boolean interactive = Boolean.getBoolean("dispatch.interactive");

  private final Logger log;
  private String lastError = "";

  /** Messages go to standard error, and also to the log if that is asked for. */
  public Terminal(PrintStream out, PrintStream err, boolean logs) {
    log = logs ? LoggerFactory.getLogger(LOG) : NOPLogger.NOP_LOGGER;
    this.out = out;
    this.err = err;
  }

  public PrintStream out() {
    return out;
  }

  public void result(String text) {
    out.println(text);
  }

  public void note(String text) {
    log.info(show("", text));
  }

  @Override
  public void warn(String text) {
    log.warn(show("Warning: ", text));
  }

  public void error(String text) {
    lastError = show("Error: ", text);
    log.error(lastError);
  }

  /** The last error that was shown; empty if there was none. */
  public String lastError() {
    return lastError;
  }

  private synchronized String show(String lead, String text) {
    // A message may quote a file, whose bytes must not steer the terminal.
    String shown = Secrets.hide(text).replaceAll("[\\p{Cc}\\x{FFFD}&&[^\\n\\t]]", " ");
    err.println((interactive ? CLEAR_LINE : "") + lead + shown);
    return shown;
  }

  /** Shows progress until it is closed. The count is read from another thread. */
  @Override
  public Progress progress(String task, long total, String unit, DoubleSupplier done) {
    return new Progress(this, task, total, unit, done, interactive ? REDRAW : SIGN_OF_LIFE);
  }

  @Override
  public void resumed(int finishedDays, int days) {
    note("Resuming: " + finishedDays + " of " + days + " days were finished before.");
  }

  @Override
  public void finished(StageResult result) {
    if (result instanceof CityConf city) {
      note(
          RunVerdict.wrapped(
              city.assumed().entrySet().stream()
                  .map(chosen -> chosen.getKey() + "=" + chosen.getValue())
                  .collect(
                      Collectors.joining(
                          ", ",
                          "From a sample of the trips, these settings are assumed: ",
                          ". Any that you give holds instead."))));
    } else if (result instanceof IngestResult ingest) {
      IngestSummary.print(this, ingest);
    } else if (result instanceof LearnResult learn) {
      LearnSummary.lines(learn).forEach(this::note);
    } else if (result instanceof ForecastResult forecast) {
      note(DayAheadText.ofScore(forecast));

    } else if (result instanceof FloorResult floor) {
      result("\n" + ComparisonText.ofFloor(floor));
    } else if (result instanceof RosterResult roster) {
      result("\n" + DayAheadText.ofRoster(roster));
    } else if (result instanceof DriversResult drivers) {
      result("\n" + DriversText.of(drivers));
    }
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
