package org.taxidispatch.jobs.service;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.taxidispatch.core.settings.Secrets;

/** What is wrong with each part of the service. A fault is warned of once, until it changes. */
final class ServiceFaults {
  private final Consumer<String> warnings;
  private final Map<String, String> byPart = new ConcurrentSkipListMap<>();

  /** Work that the service survives the failure of. */
  interface Step {
    void run() throws IOException;
  }

  ServiceFaults(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  Map<String, String> present() {
    return Map.copyOf(byPart);
  }

  void attempt(String part, Step step) {
    try {
      step.run();
      byPart.remove(part);
    } catch (IOException | RuntimeException fault) {
      note(part, Optional.of(fault));
    } catch (Error fatal) {
      // The executor would swallow it, and never run the task again.
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), fatal);
      report("round", fatal.toString());
    }
  }

  /** No fault says that the part works. */
  void note(String part, Optional<? extends Exception> fault) {
    fault.ifPresentOrElse(
        cause ->
            report(
                part,
                Secrets.hide(Objects.requireNonNullElse(cause.getMessage(), cause.toString()))),
        () -> byPart.remove(part));
  }

  private void report(String part, String message) {
    if (!message.equals(byPart.put(part, message))) {
      warnings.accept("The service goes on after a failure (" + part + "): " + message);
    }
  }
}
