package org.monge.internal.format.csv;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Entries;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.dense.DenseTextWriter;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.Headings;
import org.monge.internal.format.table.CsvText;
import org.monge.internal.run.Storage;

/** Writes two axes as a matrix, and more as a long table with a row for every cell. */
public final class CsvWriter implements Storage.Content {
  /** The heading of an index column is this word and the number of its axis. */
  private static final String AXIS = "axis";

  private static final String CORNER = "row\\column";

  private final CostSource array;
  private final Shape shape;
  private final char separator;

  public CsvWriter(CostSource array, char separator) {
    String lost = lostName(array);
    if (lost != null) {
      throw new BadInputException(
          "a table cannot hold the index name "
              + Excerpt.of(lost)
              + " exactly, as it is empty or repeated, or reading would tidy it; write .json");
    }
    this.array = array;
    this.shape = array.shape();
    this.separator = separator;
  }

  /**
   * If this class wrote the first line, returns the options with all that this settles, so that
   * nothing is guessed. For any other line, returns the options as they are.
   */
  public static ReadOptions applyOwnHeader(String firstLine, ReadOptions options) {
    boolean matrix = firstLine.startsWith(CORNER);
    String start = matrix ? CORNER : AXIS + 0;
    if (!(firstLine.startsWith(start + ",") || firstLine.startsWith(start + "\t"))
        || !(matrix
            || (firstLine.startsWith(AXIS + 1, start.length() + 1) && firstLine.endsWith("cost")))
        || options.format() != Format.AUTO
        || options.header() == ReadOptions.Choice.NO) {
      return options;
    }
    ReadOptions table =
        options
            .with(ReadOptions.SEPARATOR, firstLine.charAt(start.length()))
            .with(ReadOptions.HEADER, ReadOptions.Choice.YES);
    if (matrix) {
      return table.with(ReadOptions.FORMAT, Format.MATRIX);
    }
    return table.namesColumns() ? table : table.with(ReadOptions.COST, List.of("cost"));
  }

  /** Returns whether the names read back with no flag, which one like Total may not. */
  public static boolean holdsNames(CostSource array) {
    for (int k = 0; k < array.shape().axes(); k++) {
      if (array.names(k).stream().anyMatch(Headings::mentionsTotal)) {
        return false;
      }
    }
    return lostName(array) == null;
  }

  private static @Nullable String lostName(CostSource array) {
    for (int k = 0; k < array.shape().axes(); k++) {
      Set<String> seen = new HashSet<>();
      for (String name : array.names(k)) {
        if (name.isEmpty()
            || name.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < ' '))
            || !seen.add(name)
            || !CsvText.name(CsvText.guard(name)).equals(name)) {
          return name;
        }
      }
    }
    return null;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    if (shape.axes() == 2) {
      writeMatrix(text);
    } else {
      writeLong(text);
    }
    text.flush();
  }

  private void writeMatrix(Writer text) throws IOException {
    int width = shape.size(1);
    // With no names, a lone row or column would read back as bare costs, and the first row of two
    // columns between tabs as the header "d n".
    boolean named =
        array.isNamed()
            || shape.diagonal() == 1
            || (width == 2 && separator == '\t')
            || (!shape.isCubic() && (edgeCounts(0) || edgeCounts(1) || startsWithIndices()));
    if (named) {
      text.write(corner() + separator + String.join(String.valueOf(separator), fields(1)) + "\n");
    }
    String[] rows = fields(0);
    Entries entries = array.entries();
    for (int r = 0; r < rows.length; r++) {
      text.write(named ? rows[r] + separator : "");
      for (int c = 0; c < width; c++) {
        text.write(DenseTextWriter.entry(entries, (long) r * width + c));
        text.write(c == width - 1 ? '\n' : separator);
      }
    }
  }

  /**
   * Returns whether the first costs along an axis are 0, 1, 2, which a reader may take for names.
   */
  private boolean edgeCounts(int axis) {
    boolean counts = shape.size(axis) > 2;
    for (int i = 0; counts && i < 3; i++) {
      long cell = i * shape.longStride(axis);
      counts =
          array.entries().infinity(cell) == 0
              && array.entries().decimal(cell).compareTo(BigDecimal.valueOf(i)) == 0;
    }
    return counts;
  }

  /**
   * Returns whether the first column is a tall table's small rising numbers, as in a list of cells.
   */
  private boolean startsWithIndices() {
    boolean rises = shape.size(0) > shape.size(1) && shape.size(1) > 2;
    BigDecimal before = BigDecimal.ZERO;
    for (long cell = 0; rises && cell < shape.cellCount(); cell += shape.size(1)) {
      if (array.entries().infinity(cell) != 0) {
        return false;
      }
      BigDecimal step = array.entries().decimal(cell).subtract(before);
      rises = step.signum() == 0 || step.compareTo(BigDecimal.ONE) == 0;
      before = before.add(step);
    }
    return rises;
  }

  /** Returns an empty corner, unless odd names or headings such as i, j and cost might mislead. */
  private String corner() {
    // A long table from pandas is also tall, with numbered rows and named columns.
    if (shape.size(0) > shape.size(1)
        && NumberParser.isNumber(array.name(0, 0))
        && !NumberParser.isNumber(array.name(1, shape.size(1) - 1))) {
      return CORNER;
    }
    for (int k = 0; k < 2; k++) {
      for (String name : array.names(k)) {
        if (!name.matches("[0-9]{1,9}|\\p{L}[\\p{L}0-9_.-]*( [\\p{L}0-9]+)?")
            || (k == 1
                && (Headings.isCost(name) || Headings.isIndex(name) || Headings.isKey(name)))) {
          return CORNER;
        }
      }
    }
    return "";
  }

  private void writeLong(Writer text) throws IOException {
    String[][] fields = new String[shape.axes()][];
    for (int k = 0; k < fields.length; k++) {
      fields[k] = fields(k);
      text.write(AXIS + k + separator);
    }
    text.write("cost\n");
    Entries entries = array.entries();
    for (long i = 0; i < shape.cellCount(); i++) {
      for (int k = 0; k < fields.length; k++) {
        text.write(fields[k][shape.index(i, k)]);
        text.write(separator);
      }
      text.write(DenseTextWriter.entry(entries, i));
      text.write('\n');
    }
  }

  private String[] fields(int axis) {
    String[] fields = new String[shape.size(axis)];
    Arrays.setAll(fields, i -> CsvText.field(array.name(axis, i)));
    return fields;
  }
}
