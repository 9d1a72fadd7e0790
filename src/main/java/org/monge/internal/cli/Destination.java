package org.monge.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.run.Shutdown;
import org.monge.internal.run.Storage;

/** Where results go: stdout as they come, or one file at the end with a marker after it. */
final class Destination {
  static final String MARKER = ".done";

  private final Console console;
  private final Places places;
  private final Storage storage;
  private final @Nullable String location;
  private final StringBuilder held = new StringBuilder();

  Destination(Console console, Places places, @Nullable String location) {
    this.console = console;
    this.places = places;
    this.storage = places.storage();
    this.location =
        location == null || location.equals("-") || location.equals("/dev/stdout")
            ? null
            : location;
    try {
      if (this.location != null && !places.isDevice(this.location)) {
        places.addOutput("--out", this.location);
        places.addOutput("--out", this.location + MARKER);
        storage.delete(this.location + MARKER);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write " + location + ": " + Storage.reason(e), e);
    }
  }

  /** Adds text that ends with a line break. */
  void print(String text) {
    if (location == null) {
      console.out().print(text);
      console.out().flush();
    } else {
      held.append(text);
    }
  }

  /** Ends the output. If the file cannot be written, the results go to stdout and are not lost. */
  void finish() {
    if (location == null) {
      if (console.out().checkError()) {
        throw new BadInputException("cannot write the results to standard output");
      }
    } else if (!Shutdown.hasBegun()) {
      // A run that SIGTERM cut short must not be marked complete.
      try {
        storage.write(location, out -> out.write(held.toString().getBytes(StandardCharsets.UTF_8)));
        if (!places.isDevice(location)) {
          storage.write(location + MARKER, out -> {});
        }
      } catch (IOException e) {
        console.out().print(held);
        throw new BadInputException(
            "cannot write " + location + ": " + Storage.reason(e) + "; the results are on stdout",
            e);
      }
    }
  }
}
