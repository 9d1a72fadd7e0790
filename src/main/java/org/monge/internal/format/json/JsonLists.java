package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.internal.array.Limits;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.io.Excerpt;

/** Reads nested JSON lists. The first list at each depth gives that axis its size. */
final class JsonLists {
  private final JsonCursor json;
  private final EntryBuffer entries;
  private final List<List<String>> names;
  private final long[] sizes = new long[Limits.AXES + 1];
  private final int[] indices = new int[Limits.AXES + 1];
  private int axes = -1;

  /** The names, a list for each of the first axes, are for messages. */
  JsonLists(JsonCursor json, EntryBuffer entries, List<List<String>> names) {
    this.json = json;
    this.entries = entries;
    this.names = names;
    Arrays.fill(sizes, -1);
  }

  /** Reads a list whose first item is the current token, and returns the sizes. */
  List<Long> read() throws IOException {
    readItems(0);
    return Arrays.stream(sizes, 0, axes).boxed().toList();
  }

  private void readItems(int axis) throws IOException {
    for (indices[axis] = 0; json.token() != JsonToken.END_ARRAY; indices[axis]++, json.next()) {
      if (json.token() == JsonToken.START_ARRAY && (axes < 0 || axis + 1 < axes)) {
        if (axis == Limits.AXES) {
          throw json.fault("the lists are nested past the limit of " + Limits.AXES + " axes");
        }
        json.next();
        readItems(axis + 1);
        continue;
      }
      axes = axes < 0 ? axis + 1 : axes;
      if (json.token().isStructStart() || axis + 1 < axes) {
        throw json.fault(
            cell(axis + 1)
                + " should be a "
                + (axis + 1 < axes ? "list" : "number")
                + ", and is not");
      }
      NumberParser.Kind kind = json.parseNumber();
      if (!entries.add(kind, json.parser())) {
        throw json.fault("cell " + cell(axes) + " " + NumberParser.fault(kind, json.text()));
      }
    }
    if (indices[axis] == 0 && entries.size() == 0) {
      throw json.fault("it holds no numbers, as the first list is empty");
    }
    if (sizes[axis] >= 0 && sizes[axis] != indices[axis]) {
      throw json.fault(
          "the list at "
              + cell(axis)
              + " has "
              + Excerpt.count(indices[axis], "item")
              + ", where the first has "
              + sizes[axis]);
    }
    sizes[axis] = indices[axis];
  }

  private String cell(int depth) {
    List<String> cell = new ArrayList<>();
    for (int k = 0; k < depth; k++) {
      boolean named = k < names.size() && indices[k] < names.get(k).size();
      cell.add(named ? names.get(k).get(indices[k]) : Integer.toString(indices[k]));
    }
    return "[" + Excerpt.list(cell) + "]";
  }
}
