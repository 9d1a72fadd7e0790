package org.monge.internal.format.base;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.CostArray;
import org.monge.internal.array.CostSource;

/**
 * Holds one array of a file, with how it was read.
 *
 * @param group the value of the group column, or null if the file is one array
 * @param format how the file was read, such as {@code dense text}
 * @param notes what the user should be told of the reading, a sentence each
 */
public record Input(CostSource source, @Nullable String group, String format, List<String> notes) {
  public Input {
    notes = List.copyOf(notes);
  }

  public CostArray array() {
    return CostArray.of(source);
  }

  /** Returns sentences that say how the array was read. */
  public String describe() {
    return ("Format: " + format + ". " + String.join(" ", notes)).strip();
  }

  /** Returns the inputs, each with some more notes in front of its own. */
  public static List<Input> withNotes(List<String> notes, List<Input> inputs) {
    List<Input> noted = new ArrayList<>();
    for (Input input : inputs) {
      List<String> all = new ArrayList<>(notes);
      all.addAll(input.notes);
      noted.add(new Input(input.source, input.group, input.format, all));
    }
    return noted;
  }
}
