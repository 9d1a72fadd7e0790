package org.monge.internal.cli.print;

/** Lists the codes that the process returns, on which scripts and cluster managers rely. */
public final class ExitCode {
  /**
   * A run that finished returns this whatever its verdict, as cluster managers retry other codes.
   */
  public static final int FINISHED = 0;

  public static final int NOT_VERIFIED = 1;
  public static final int BAD_INPUT = 2;
  public static final int FAILED = 3;

  private ExitCode() {}
}
