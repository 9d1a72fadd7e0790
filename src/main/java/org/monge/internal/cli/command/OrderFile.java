package org.monge.internal.cli.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.internal.format.json.JsonFile;
import org.monge.internal.run.Storage;

/** Holds the orders in an output of {@code recognize --json}, which has a line for each input. */
record OrderFile(String location, List<Line> lines) {
  /** Holds one object of the file: its texts, and its lists of lists of indices, by key. */
  record Line(Map<String, String> texts, Map<String, int[][]> lists) {}

  private static final Set<String> LISTS = Set.of("permutations", "sequence");

  static OrderFile read(Storage storage, String location) {
    try {
      return new OrderFile(
          location, JsonFile.read(storage, location, new JsonFactory(), OrderFile::lines));
    } catch (BadInputException e) {
      throw new BadInputException("--order " + e.getMessage(), e);
    }
  }

  private static List<Line> lines(JsonParser parser) throws IOException {
    List<Line> lines = new ArrayList<>();
    while (parser.nextToken() != null) {
      lines.add(line(parser));
    }
    return lines;
  }

  private static Line line(JsonParser parser) throws IOException {
    expect(parser, JsonToken.START_OBJECT, "an object");
    Line line = new Line(new HashMap<>(), new HashMap<>());
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (parser.nextToken() == JsonToken.VALUE_STRING) {
        line.texts().put(key, parser.getText());
      } else if (LISTS.contains(key)) {
        line.lists().put(key, lists(parser));
      } else {
        parser.skipChildren();
      }
    }
    return line;
  }

  private static int[][] lists(JsonParser parser) throws IOException {
    expect(parser, JsonToken.START_ARRAY, "a list of lists");
    List<int[]> lists = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      expect(parser, JsonToken.START_ARRAY, "a list of indices");
      IntStream.Builder indices = IntStream.builder();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        expect(parser, JsonToken.VALUE_NUMBER_INT, "an index");
        indices.add(parser.getIntValue());
      }
      lists.add(indices.build().toArray());
    }
    return lists.toArray(new int[0][]);
  }

  private static void expect(JsonParser parser, JsonToken token, String what) {
    if (!parser.hasToken(token)) {
      throw new BadInputException(
          JsonFile.place(parser.currentTokenLocation()) + "expected " + what);
    }
  }

  Order orderFor(String file, @Nullable String group) {
    int[][] permutations = lineFor(file, group).lists().get("permutations");
    if (permutations == null) {
      throw new BadInputException(
          "--order " + location + " has no 'permutations' for it; only a yes has");
    }
    try {
      return Order.of(permutations);
    } catch (BadInputException e) {
      throw new BadInputException("--order " + location + ": " + e.getMessage());
    }
  }

  /** Returns the cells of a Monge sequence, if the line for an input lists them. */
  Optional<List<Cell>> sequenceFor(String file, @Nullable String group) {
    return Optional.ofNullable(lineFor(file, group).lists().get("sequence"))
        .map(cells -> Arrays.stream(cells).map(Cell::of).toList());
  }

  /** Returns the only line, or else the line for an input. */
  private Line lineFor(String file, @Nullable String group) {
    for (Line line : lines) {
      if (lines.size() == 1
          || (file.equals(line.texts().get("file"))
              && Objects.equals(group, line.texts().get("group")))) {
        return line;
      }
    }
    throw new BadInputException("--order " + location + " has no line for this input");
  }
}
