package org.monge.internal.cli;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.monge.Settings;
import org.monge.array.BadInputException;
import org.monge.internal.array.Problem;
import org.monge.internal.format.base.Input;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Storage;
import org.monge.internal.run.TaskEngine;
import org.monge.run.Progress;

/**
 * One array that a command works on, with all that the flags say about it.
 *
 * @param file the location as the user gave it
 * @param stem names this array's files in a directory; null if the run has only this array
 */
record Instance(
    String file,
    Input input,
    Problem problem,
    @Nullable String stem,
    TaskEngine engine,
    Places places,
    Duration timeout,
    Progress progress) {
  /** Passes the flags on to a recognizer or solver. */
  <S extends Settings<S>> S configure(S settings) {
    return settings
        .algebra(problem.algebra())
        .maximize(problem.maximize())
        .tolerance(problem.tolerance())
        .engine(engine)
        .timeout(timeout)
        .progress(progress);
  }

  /** Starts the clock, for work that goes past the public API. */
  Run start() {
    return new Run(engine, Budget.of(timeout), progress);
  }

  /** Where a flag such as {@code --checkpoint} points for this array. */
  String directory(String flagValue) {
    return stem == null ? flagValue : Storage.child(flagValue, stem);
  }

  /**
   * Where a flag such as {@code --certificate} points for this array: to the file, or with several
   * inputs into a directory. Call it before the work: it refuses a place that cannot be written.
   */
  String output(String flag, String flagValue, String extension) {
    String location = flagValue;
    try {
      if (stem != null || flagValue.endsWith("/") || engine.storage().isDirectory(flagValue)) {
        location =
            Storage.child(
                flagValue, (stem != null ? stem : stemOf(file, input.group())) + extension);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write " + location + ": " + Storage.reason(e), e);
    }
    places.addOutput(flag, location);
    return location;
  }

  /** What results and reports call this array. */
  String title() {
    return title(file, input.group());
  }

  static String title(String file, @Nullable String group) {
    return Input.nameOf(file) + (group == null ? "" : " (" + group + ")");
  }

  /** A file's name with no folder and no extension, and the group, in characters safe anywhere. */
  static String stemOf(String file, @Nullable String group) {
    String name =
        file.equals("-")
            ? "stdin"
            : file.replaceAll("/+$", "").replaceAll(".*/|(\\.[^./]*)?(\\.gz)?$", "");
    String stem =
        (group == null ? name : name + "-" + group).replaceAll("[^\\p{L}\\p{N}_.=+-]|^[.-]", "_");
    return stem.isEmpty() ? "array" : stem.substring(0, Math.min(stem.length(), 60));
  }
}
