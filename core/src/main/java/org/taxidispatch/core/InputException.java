package org.taxidispatch.core;

/** A wrong call, setting or input. The message names the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, led by the file or field where it was found. */
  public InputException in(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
