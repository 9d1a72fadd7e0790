package org.monge.internal.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import picocli.CommandLine.Option;

/** The flags that say how long a run may take, and how and where its results are shown. */
final class OutputOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for each input; then undecided, with what was found so far.")
  private @Nullable Double timeout;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "PATH|URI",
      description = "Write the results there, whole, and then the marker PATH.done.")
  private @Nullable String out;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no notes.")
  private boolean quiet;

  boolean json() {
    return json;
  }

  boolean quiet() {
    return quiet;
  }

  /** The time for each input; centuries if there is no limit. */
  Duration timeout() {
    return timeout == null ? Duration.ofNanos(Long.MAX_VALUE) : seconds("--timeout", timeout);
  }

  /** A flag's value as a time. */
  static Duration seconds(String flag, double seconds) {
    if (Double.isNaN(seconds) || seconds < 0) {
      throw new BadInputException(flag + " must be a number of seconds from 0 up, not " + seconds);
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  /** Where the results go. Call it before the work, so that a bad location costs nothing. */
  Destination destination(Console console, Places places) {
    return new Destination(console, places, out);
  }
}
