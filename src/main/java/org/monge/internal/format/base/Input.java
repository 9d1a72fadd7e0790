package org.monge.internal.format.base;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.DenseArray;

/**
 * One array that a file holds.
 *
 * @param group the value of the group column, or null if the file is one array
 * @param format how the file was read, such as {@code dense text}
 * @param notes what the user should be told of the reading, a sentence each
 */
public record Input(DenseArray array, @Nullable String group, String format, List<String> notes) {
  public Input {
    notes = List.copyOf(notes);
  }

  /** What messages call a location. */
  public static String nameOf(String location) {
    return location.equals("-") ? "- (standard input)" : location;
  }

  /** How it was read, in sentences. */
  public String describe() {
    return ("Format: " + format + ". " + String.join(" ", notes)).strip();
  }

  /** The same, with more notes before its own. */
  public Input withNotes(List<String> more) {
    List<String> all = new ArrayList<>(more);
    all.addAll(notes);
    return new Input(array, group, format, all);
  }
}
