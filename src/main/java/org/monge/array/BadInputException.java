package org.monge.array;

/** A fault in what the user gave. The message names the place and the cause, and stands alone. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault by its place and its cause. */
  public BadInputException(String message) {
    super(message);
  }

  /** Reports a fault that another exception showed. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
