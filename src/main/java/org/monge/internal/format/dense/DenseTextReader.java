package org.monge.internal.format.dense;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.Limits;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.DenseSniffer;
import org.monge.internal.format.sniff.TextFile;
import org.monge.internal.option.Mentions;

/**
 * Reads numbers between white space, after a header that gives the shape. That covers dense text
 * and the layouts of published assignment instances. All numbers are read first, and their count
 * picks the layout, so nothing is allocated on a header's word.
 */
public final class DenseTextReader {
  /** Gives one way to read the numbers: skip so many, and take the rest as costs of these sizes. */
  private record Arrangement(Format format, String name, long skip, List<Long> sizes) {
    double cells() {
      double cells = 1;
      for (long size : sizes) {
        cells *= (double) size;
      }
      return cells;
    }

    String describe() {
      return sizes.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }
  }

  /** So many first numbers are kept, which is enough to tell that a file has too many axes. */
  private static final int LEADING = 128;

  private final ReadOptions options;
  private final EntryBuffer numbers;
  private final List<Long> leading = new ArrayList<>();
  private final int[] lineLengths = new int[2];
  private long lines;
  private long pairLines;
  private long titleLines;
  private long aapSize = -1;

  private DenseTextReader(ReadOptions options) {
    this.options = options;
    this.numbers = new EntryBuffer(options);
  }

  /** Returns the array, or nothing if the text is a table, even one that starts like dense text. */
  public static List<Input> read(TextFile file) throws IOException {
    if (!DenseSniffer.isDense(file)) {
      return List.of();
    }
    DenseTextReader reader = new DenseTextReader(file.options());
    try (Words words = file.words()) {
      if (!reader.skipTitle(words)) {
        throw new BadInputException("it holds no numbers");
      }
      reader.readNumbers(words);
    }
    Input input = reader.arrange();
    return input == null ? List.of() : List.of(input);
  }

  private boolean skipTitle(Words words) throws IOException {
    boolean more = words.next();

    while (more && words.kind() == NumberParser.Kind.TEXT) {
      StringBuilder title = new StringBuilder();
      do {
        title.append(title.length() < 100 ? words.text() : "");
        more = words.next();
      } while (more && !words.startsLine());
      if (titleLines++ == 0) {
        aapSize = aapSize(title.toString());
      }
    }
    return more;
  }

  /** Returns the n of a title such as {@code N=4PROBLEM=1}, or -1. */
  private static long aapSize(String title) {
    int end = 2;
    while (end < Math.min(title.length(), 20) && Character.isDigit(title.charAt(end))) {
      end++;
    }
    return end > 2 && title.regionMatches(true, 0, "N=", 0, 2)
        ? Long.parseLong(title.substring(2, end))
        : -1;
  }

  private void readNumbers(Words words) throws IOException {
    int onLine = 0;
    do {
      if (words.startsLine() && onLine > 0) {
        endLine(onLine);
        onLine = 0;
      }
      if (numbers.size() < LEADING) {
        leading.add(words.size());
      }
      words.addTo(numbers);
      onLine++;
    } while (words.next());
    endLine(onLine);
  }

  private void endLine(int length) {
    if (lines < lineLengths.length) {
      lineLengths[(int) lines] = length;
    }
    lines++;
    pairLines += length == 2 ? 1 : 0;
  }

  /** Returns the layouts that the header allows, the likeliest first. */
  private List<Arrangement> layouts() {
    List<Arrangement> layouts = new ArrayList<>();
    Format format = options.format();
    long first = leading.get(0);
    long second = leading.size() > 1 ? leading.get(1) : -1;
    if (aapSize > 0) {
      layouts.add(new Arrangement(Format.AAP, "Balas-Saltzman instance", 0, cube(3, aapSize)));
    }
    if (first > 0 && (lineLengths[0] == 1 || format != Format.AUTO)) {
      layouts.add(new Arrangement(Format.ORLIB, "OR-Library instance", 1, cube(2, first)));
      if (first > 1
          && first < leading.size()
          && !leading.subList(1, (int) first + 1).contains(-1L)) {
        Arrangement dense =
            new Arrangement(
                Format.DENSE, "dense text", first + 1, leading.subList(1, (int) first + 1));
        layouts.add(layouts.size() - (lineLengths[1] == first ? 1 : 0), dense);
      }
    }
    if (first > 0 && second > 0 && (lineLengths[0] == 2 || format != Format.AUTO)) {
      if (first > 1 && first < LEADING) {
        layouts.add(
            new Arrangement(Format.CUBE, "d and n, then costs", 2, cube((int) first, second)));
      }
      if (pairLines < lines) {
        List<Long> sizes = List.of(first, second);
        layouts.add(new Arrangement(Format.AUTO, "rows and columns, then costs", 2, sizes));
        layouts.add(
            new Arrangement(
                Format.AUTO, "transport instance (costs only)", 2 + first + second, sizes));
      }
    }
    return layouts;
  }

  private static List<Long> cube(int axes, long size) {
    return Collections.nCopies(axes, size);
  }

  private @Nullable Input arrange() {
    Format format = options.format();
    Shape given = options.shape();
    boolean auto = format == Format.AUTO;
    boolean counted = auto && given != null && given.cells() == numbers.size();
    if (format == Format.BARE || counted || options.dataAxes() == 1) {
      return bare();
    }
    List<Arrangement> layouts = layouts();
    layouts.removeIf(layout -> !auto && layout.format() != format);
    for (Arrangement layout : layouts) {
      if (layout.cells() == (double) (numbers.size() - layout.skip())
          && (given == null || given.toString().equals(layout.describe()))) {
        return input(layout, layouts);
      }
    }
    if (auto && given != null) {
      return headedBySizes(given) ? input(given, lineLengths[0], "sizes, then costs", "") : bare();
    }
    if (auto && lineLengths[0] == 2 && lines > 1 && 2 * pairLines >= lines) {
      return null;
    }
    if (layouts.isEmpty() && !auto) {
      throw new BadInputException(
          "it does not start with the header of " + Mentions.of("format " + format));
    }
    if (layouts.isEmpty() || (auto && aapSize < 0 && lines == numbers.size())) {
      return bare();
    }
    throw mismatch(layouts.get(0));
  }

  /** Returns whether the first line holds the sizes, or the n of a cube, and the costs follow. */
  private boolean headedBySizes(Shape given) {
    int count = lineLengths[0];
    boolean same = count == given.axes() || (count == 1 && given.isCubic());
    for (int k = 0; same && k < count; k++) {
      same = leading.get(k) == given.size(k);
    }
    return same && numbers.size() - count == given.cells();
  }

  private Input bare() {
    String why = "no header gives a shape that fits the count of numbers";
    return input(Shapes.ofBare(numbers.size(), why, options), 0, "bare costs", "");
  }

  private Input input(Arrangement layout, List<Arrangement> layouts) {
    if (options.format() == Format.AUTO
        && options.shape() == null
        && pairLines == lines
        && aapSize < 0) {
      throw new BadInputException(
          "it is ambiguous: line 1 may hold d and n for the shape "
              + layout.describe()
              + ", or be a row of a "
              + lines
              + "x2 matrix; give ‹option format cube› or ‹option format matrix›");
    }
    String note = "";
    for (Arrangement other : layouts) {
      if (!other.equals(layout) && other.cells() == (double) (numbers.size() - other.skip())) {
        note =
            "With "
                + Mentions.of("format " + other.format())
                + " it would be "
                + other.describe()
                + ".";
      }
    }
    return input(Shapes.of(layout.sizes()), (int) layout.skip(), layout.name(), note);
  }

  private Input input(Shape shape, int skip, String name, String note) {
    List<String> notes = new ArrayList<>();
    if (titleLines > 0 && aapSize < 0) {
      notes.add("Skipped " + Excerpt.count(titleLines, "line") + " of text above the numbers.");
    }
    if (!note.isEmpty()) {
      notes.add(note);
    }
    numbers.noteFilled(notes);
    return new Input(numbers.source(shape, skip), null, name, notes);
  }

  private BadInputException mismatch(Arrangement layout) {
    long count = Math.max(0, numbers.size() - layout.skip());
    String needs =
        layout.cells() > Limits.CELLS
            ? "is past the limit of " + Limits.CELLS + " cells"
            : "needs " + (long) layout.cells() + " costs";
    return new BadInputException(
        "its header gives the shape "
            + Excerpt.plain(layout.describe())
            + ", which "
            + needs
            + ", and it holds "
            + count
            + "; if these are bare costs, give ‹option shape›"
            + (lineLengths[0] == 2
                ? ", or if the first line holds names, ‹option header yes›"
                : ""));
  }
}
