package org.monge.internal.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monge.Recognizer;
import org.monge.Settings;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.print.Origin;
import org.monge.internal.cli.print.Places;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Storage;
import org.monge.internal.run.TaskEngine;
import org.monge.run.Progress;

/**
 * Holds one array that a command works on, with all that the flags say about it.
 *
 * @param stem the name of this array's files in a directory, or null if the run has no other array
 */
record Subject(
    Origin origin,
    Problem problem,
    OptionValues values,
    @Nullable String stem,
    TaskEngine engine,
    Places places,
    Progress progress) {
  /** Passes the flags on to a recognizer or a solver. */
  <S extends Settings<S>> S configure(S settings) {
    return RunOptions.configure(settings, values).engine(engine).progress(progress);
  }

  Recognizer recognizer() {
    return configure(Recognizer.create())
        .property(values.get(RunOptions.PROPERTY))
        .checkRounding(true);
  }

  /** Returns where a flag that names a directory points for this array, if it was given. */
  Optional<String> directory(Option<String> flag) {
    return Optional.ofNullable(values.find(flag))
        .map(given -> stem == null ? given : Storage.child(given, stem));
  }

  /**
   * Reserves and returns this array's file for a flag, if it was given. With several arrays, or if
   * the flag names a directory, the file lies in there and gets the extension.
   */
  Optional<String> reserve(Option<String> flag, String extension, Places.Payload payload) {
    String location = values.find(flag);
    if (location == null) {
      return Optional.empty();
    }
    if (stem != null || places.isDirectory(location)) {
      location = Storage.child(location, (stem != null ? stem : origin.stem()) + extension);
    }
    places.addFile(flag, location, payload);
    return Optional.of(location);
  }
}
