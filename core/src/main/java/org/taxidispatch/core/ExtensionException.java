package org.taxidispatch.core;

/**
 * A policy or a forecaster threw an exception, or gave an answer that cannot be used. The message
 * names it.
 */
@PublicApi
public final class ExtensionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The culprit is its kind, name and class, as the start of a sentence. */
  @Internal
  public ExtensionException(String culprit, Throwable cause) {
    super(culprit + " failed: " + cause, cause);
  }
}
