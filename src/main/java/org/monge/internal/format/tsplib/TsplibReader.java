package org.monge.internal.format.tsplib;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.TextFile;

/** Reads TSPLIB's explicit weights. No city is its own successor, so the diagonal is forbidden. */
public final class TsplibReader {
  private static final String SECTION = "EDGE_WEIGHT_SECTION";

  /** Names the part of a symmetric matrix that a layout lists, row by row. */
  private record Triangle(boolean upper, boolean diagonal) {}

  private TsplibReader() {}

  public static List<Input> read(TextFile file) throws IOException {
    Format format = file.options().format();
    if (format != Format.TSPLIB && !(format == Format.AUTO && isTsplib(file.head()))) {
      return List.of();
    }
    try (Words words = file.words()) {
      return List.of(read(words, file.options()));
    }
  }

  private static boolean isTsplib(List<String> head) {
    for (String line : head) {
      String key = line.stripLeading();
      if ((key.startsWith("EDGE_WEIGHT_") || key.startsWith("NODE_COORD_")) && !key.contains(",")) {
        return true;
      }
    }
    return false;
  }

  private static Input read(Words words, ReadOptions options) throws IOException {
    Map<String, String> keys = readKeys(words);
    if (keys.getOrDefault("TYPE", "").startsWith("SOP")) {
      throw new BadInputException("TYPE is SOP, whose weights include precedences, not costs");
    }
    String type = keys.getOrDefault("EDGE_WEIGHT_TYPE", "EXPLICIT");
    if (!type.equals("EXPLICIT")) {
      throw new BadInputException(
          "EDGE_WEIGHT_TYPE is " + Excerpt.of(type) + "; only EXPLICIT weights are read");
    }
    required(keys, SECTION);
    long n = dimension(required(keys, "DIMENSION"));
    Shape shape = Shapes.of(List.of(n, n));
    String layout = required(keys, "EDGE_WEIGHT_FORMAT");
    Triangle part = triangle(layout);
    long needed = part == null ? n * n : n * (part.diagonal() ? n + 1 : n - 1) / 2;
    EntryBuffer weights = new EntryBuffer(options);
    while (words.next() && !isKeyword(words)) {
      // Some files have a colon after the section's keyword.
      if (weights.size() > 0 || !words.text().equals(":")) {
        words.addTo(weights);
      }
    }
    if (weights.size() != needed) {
      throw new BadInputException(
          layout
              + " with DIMENSION "
              + n
              + " needs "
              + needed
              + " weights, and "
              + SECTION
              + " holds "
              + weights.size());
    }
    List<String> notes = new ArrayList<>(List.of("The diagonal is forbidden."));
    weights.noteFilled(notes);
    weights.addForbidden();
    EntryBlock entries = weights.entries(0).select(sources(shape, part, (int) needed));
    // Files put huge numbers on the diagonal. With those gone, the weights may fit in longs.
    entries = entries.narrowed();
    return new Input(new StoredSource(shape, entries), null, "TSPLIB " + layout, notes);
  }

  /** Reads the {@code KEY : value} lines, up to and with the keyword of the weights. */
  private static Map<String, String> readKeys(Words words) throws IOException {
    Map<String, String> keys = new HashMap<>();
    boolean more = words.next();
    while (more && !words.text().startsWith(SECTION)) {
      StringBuilder line = new StringBuilder();
      do {
        line.append(line.length() < 200 ? words.text() + " " : "");
        more = words.next();
      } while (more && !words.startsLine());
      int colon = line.indexOf(":");
      if (colon > 0) {
        keys.put(
            line.substring(0, colon).strip().toUpperCase(Locale.ROOT),
            line.substring(colon + 1).strip().toUpperCase(Locale.ROOT));
      }
    }
    keys.remove(SECTION);
    if (more) {
      keys.put(SECTION, "");
    }
    return keys;
  }

  private static boolean isKeyword(Words words) {
    char first = words.buffer()[words.start()];
    return Character.isLetter(first)
        && (words.text().equalsIgnoreCase("EOF") || words.text().contains("_"));
  }

  private static String required(Map<String, String> keys, String key) {
    String value = keys.get(key);
    if (value == null) {
      throw new BadInputException("it lacks TSPLIB's " + key + " above the weights");
    }
    return value;
  }

  private static long dimension(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("DIMENSION is " + Excerpt.of(text) + ", not a size", e);
    }
  }

  /** Returns the triangle, or null for a full matrix. One by columns is the other by rows. */
  private static @Nullable Triangle triangle(String layout) {
    return switch (layout) {
      case "FULL_MATRIX" -> null;
      case "UPPER_ROW", "LOWER_COL" -> new Triangle(true, false);
      case "LOWER_ROW", "UPPER_COL" -> new Triangle(false, false);
      case "UPPER_DIAG_ROW", "LOWER_DIAG_COL" -> new Triangle(true, true);
      case "LOWER_DIAG_ROW", "UPPER_DIAG_COL" -> new Triangle(false, true);
      default ->
          throw new BadInputException(
              "EDGE_WEIGHT_FORMAT is " + Excerpt.of(layout) + ", which is no explicit layout");
    };
  }

  /** Returns the position among the weights of each cell's weight. */
  private static int[] sources(Shape shape, @Nullable Triangle part, int forbidden) {
    int n = shape.size(0);
    int[] sources = new int[shape.cells()];
    int next = 0;
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        if (part == null || (row == column ? part.diagonal() : part.upper() == (row < column))) {
          sources[row * n + column] = next;
          if (part != null) {
            sources[column * n + row] = next;
          }
          next++;
        }
      }
      sources[row * n + row] = forbidden;
    }
    return sources;
  }
}
