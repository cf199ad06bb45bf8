package org.taxidispatch.jobs.store;

import java.io.IOException;

/** Another writer got there first. */
public final class ConcurrentWriterException extends IOException {
  private static final long serialVersionUID = 1;

  ConcurrentWriterException(String message) {
    super(message);
  }
}
