package org.monge.internal.format.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.sniff.Separator;
import org.monge.internal.format.table.Columns;
import org.monge.internal.format.table.CsvRows;
import org.monge.internal.format.table.CsvText;
import org.monge.internal.format.table.LongTable;
import org.monge.internal.format.table.RowCursor;
import org.monge.internal.run.Storage;

/**
 * A long table as a folder of CSV parts, with a header in all, in the first or in none. Indices
 * follow the sorted names, as the parts have no order. The array ends up in this JVM on any engine,
 * so the parts are read here, by the same rules as a single file.
 */
public final class FolderReader {
  private final ReadOptions options;
  private final NumberParser number;
  private final boolean backslashes;
  private @Nullable Layout layout;

  /** What the first row settles. Headings start with the keys of the folders. */
  private record Layout(
      Separator separator,
      List<String> keys,
      List<String> header,
      int width,
      Columns columns,
      LongTable table) {}

  private FolderReader(ReadOptions options, char decimalMark, boolean backslashes) {
    this.options = options;
    this.number = new NumberParser(decimalMark);
    this.backslashes = backslashes;
  }

  public static List<Input> read(Storage storage, String folder, ReadOptions options) {
    List<Part> parts = Part.list(storage, folder);
    if (!parts.isEmpty() && parts.get(0).isParquet(storage)) {
      throw new BadInputException(
          folder + ": it is Parquet, which is read on Spark; give ‹option master›");
    }
    if (parts.isEmpty() || !isOneTable(storage, parts.get(0), options)) {
      throw new BadInputException(
          folder
              + ": it is a directory; name the files in it, or give ‹option format long› if they are the"
              + " parts of one long table");
    }
    try {
      return new FolderReader(options, options.decimalMark(), false).read(storage, folder, parts);
    } catch (BadInputException standard) {
      try {
        return new FolderReader(options, options.decimalMark(), true).read(storage, folder, parts);
      } catch (BadInputException again) {
        throw standard;
      }
    }
  }

  /** A folder of matrices must not be taken for one table. */
  private static boolean isOneTable(Storage storage, Part first, ReadOptions options) {
    if (options.namesColumns()
        || options.format() == Format.LONG
        || first.location().matches(".*/part-[0-9]{5}[^/]*")) {
      return true;
    }
    try {
      return !first.keys().isEmpty()
          || ArrayReader.read(storage, first.location(), options)
              .get(0)
              .format()
              .equals("long table");
    } catch (BadInputException unreadable) {
      return false;
    }
  }

  private List<Input> read(Storage storage, String folder, List<Part> parts) {
    for (Part part : parts) {
      ByteSource.read(
          storage, part.location(), source -> Text.read(source, options, text -> add(part, text)));
    }
    List<String> notes = new ArrayList<>();
    try {
      if (layout == null) {
        throw new BadInputException("it holds no numbers, as its parts are empty");
      }
      if (layout.header().isEmpty()) {
        notes.add("The parts have no header, so columns go by their position from 1.");
      }
      if (number.marks().settle(layout.separator().sign(), notes)) {
        return layout.table().build("folder of CSV parts").stream()
            .map(input -> input.withNotes(notes))
            .toList();
      }
    } catch (BadInputException e) {
      throw new BadInputException(folder + ": " + e.getMessage(), e);
    }
    return new FolderReader(options, ',', backslashes).read(storage, folder, parts);
  }

  /** Adds a part's rows, and returns whether it has any text. */
  private boolean add(Part part, Text text) throws IOException {
    // Text may be read twice, in two encodings. A wrong one must fail before any row is added.
    try (Reader all = text.open()) {
      all.transferTo(Writer.nullWriter());
    }
    List<String> head = text.head();
    if (head.isEmpty()) {
      return false;
    }
    Separator separator = layout == null ? Separator.of(head, options) : layout.separator();
    try (RowCursor rows =
        backslashes && !separator.isSpace()
            ? new CsvRows(new BackslashQuotes(text.open()), separator)
            : RowCursor.open(text, separator)) {
      if (!rows.next()) {
        return false;
      }
      List<String> first = Arrays.stream(rows.fields()).map(CsvText::name).toList();
      if (layout == null) {
        layout = layout(part, first, separator);
      }
      if (!startsWithHeader(part, first, layout) || rows.next()) {
        addRows(rows, List.copyOf(part.keys().values()), layout);
      }
    }
    return true;
  }

  private Layout layout(Part part, List<String> first, Separator separator) {
    boolean headed =
        options.header() == ReadOptions.Choice.AUTO
            ? looksLikeHeader(first)
            : options.header() == ReadOptions.Choice.YES;
    List<String> keys = List.copyOf(part.keys().keySet());
    List<String> headings = new ArrayList<>(keys);
    for (String field : first) {
      headings.add(headed ? field : "column " + (headings.size() + 1));
    }
    Columns columns = Columns.of(headings, options);
    LongTable table = columns.table(headings, LongTable.NameOrder.SORTED, options, "line");
    return new Layout(separator, keys, headed ? first : List.of(), first.size(), columns, table);
  }

  private static boolean startsWithHeader(Part part, List<String> first, Layout layout) {
    if (!List.copyOf(part.keys().keySet()).equals(layout.keys())) {
      throw new BadInputException("its folders name other columns than those of the first part");
    }
    if (!layout.header().isEmpty() && !first.equals(layout.header()) && looksLikeHeader(first)) {
      throw new BadInputException(
          "its columns are "
              + Excerpt.list(first)
              + ", and those of the first part "
              + Excerpt.list(layout.header()));
    }
    return first.equals(layout.header());
  }

  /** Every row of data has a cost, so a row with no number that ends in a word is a header. */
  private static boolean looksLikeHeader(List<String> fields) {
    NumberParser parser = new NumberParser(ReadOptions.DETECT);
    NumberParser.Kind kind = NumberParser.Kind.MISSING;
    for (String field : fields) {
      kind = parser.parse(field);
      if (kind != NumberParser.Kind.TEXT && kind != NumberParser.Kind.MISSING) {
        return false;
      }
    }
    return kind == NumberParser.Kind.TEXT;
  }

  private void addRows(RowCursor rows, List<String> keys, Layout layout) throws IOException {
    Columns columns = layout.columns();
    IntFunction<String> field = c -> c < keys.size() ? keys.get(c) : rows.field(c - keys.size());
    String[] names = new String[columns.axes().size()];
    do {
      rows.requireWidth(layout.width());
      Arrays.setAll(names, k -> CsvText.name(field.apply(columns.axes().get(k))));
      String group = columns.group() < 0 ? null : CsvText.name(field.apply(columns.group()));
      layout.table().row(group, names, rows.line());
      for (int column : columns.costs()) {
        char[] cost = field.apply(column).toCharArray();
        layout.table().cost(cost, 0, cost.length, number);
      }
    } while (rows.next());
  }
}
