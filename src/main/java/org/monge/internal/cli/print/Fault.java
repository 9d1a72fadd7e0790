package org.monge.internal.cli.print;

import org.monge.array.BadInputException;
import org.monge.internal.cli.option.Flags;

/** Turns an exception into what the user sees, which is one line and an exit code. */
public record Fault(String message, int code) {
  public static Fault of(Throwable thrown) {
    if (Boolean.getBoolean("monge.trace")) {
      thrown.printStackTrace(System.err);
    }
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof BadInputException) {
        return new Fault(Flags.spell(String.valueOf(cause.getMessage())), ExitCode.BAD_INPUT);
      }
      if (cause instanceof OutOfMemoryError) {
        return new Fault(
            "the heap ran out; raise it with MONGE_JAVA_OPTS=-Xmx16g, or with spark-submit's --driver-memory and --executor-memory",
            ExitCode.FAILED);
      }
    }
    String line = root.toString().lines().findFirst().orElse("");
    return new Fault(
        "the run failed: " + line + " (-Dmonge.trace=true shows where)", ExitCode.FAILED);
  }
}
