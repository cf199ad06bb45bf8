package org.taxidispatch.jobs.api;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.progress.Listener;

/** Sends a library call's warnings to the log, and keeps them for its caller. */
final class LoggedWarnings implements Listener {
  private static final Logger LOG = LoggerFactory.getLogger("org.taxidispatch");

  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @Override
  public void warn(String text) {
    String shown = Secrets.hide(text);
    warnings.add(shown);
    LOG.warn(shown);
  }

  List<String> all() {
    return List.copyOf(warnings);
  }
}
