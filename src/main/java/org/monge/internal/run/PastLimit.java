package org.monge.internal.run;

/**
 * Ends work that has met a stated limit other than the time. The message says which, for a user.
 */
public final class PastLimit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PastLimit(String reason) {
    super(reason, null, false, false);
  }
}
