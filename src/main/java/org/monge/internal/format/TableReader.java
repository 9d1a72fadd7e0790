package org.monge.internal.format;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.DenseArray;

/** CSV and its kin. A sample of the first rows settles the layout, and one pass reads the costs. */
final class TableReader {
  private final Rows.Opener opener;
  private final ReadOptions options;
  private final TableSample sample;
  private final TableFrame frame;
  private final @Nullable Columns columns;

  TableReader(Rows.Opener opener, ReadOptions options) throws IOException {
    this.opener = opener;
    this.options = options;
    try (Rows rows = opener.open()) {
      this.sample = TableSample.read(rows, options);
    }
    this.frame = new TableFrame(sample, options);
    this.columns = TableKind.longColumns(sample, frame, options);
  }

  boolean isLong() {
    return columns != null;
  }

  /** Whether any column holds text, such as the names of the rows. */
  boolean holdsText() {
    for (int column = frame.left(); column < frame.right(); column++) {
      if (sample.isTextColumn(column, frame.first())) {
        return true;
      }
    }
    return false;
  }

  List<Input> read(NumberParser number, List<String> notes) throws IOException {
    frame.addNotes(notes);
    try (Rows rows = opener.open()) {
      do {
        if (!rows.next()) {
          throw new BadInputException("it changed while it was read");
        }
      } while (rows.line() < sample.line(frame.first()));
      List<Input> inputs =
          columns != null
              ? readLong(rows, columns, number, notes)
              : readMatrix(rows, number, notes);
      rows.noteComments(frame.right(), notes);
      return Totals.dropped(inputs, options);
    }
  }

  private List<Input> readMatrix(Rows rows, NumberParser number, List<String> notes)
      throws IOException {
    DenseArray array = new MatrixReader(sample, frame, options, notes).read(rows, number);
    return List.of(new Input(array, null, "matrix", List.of()));
  }

  private List<Input> readLong(Rows rows, Columns columns, NumberParser number, List<String> notes)
      throws IOException {
    List<String> headings = frame.headings();
    LongTable table =
        columns.table(headings, LongTable.NameOrder.FIRST_APPEARANCE, options, rows.unit());
    String[] names = new String[columns.axes().size()];
    Footer footer = new Footer(frame.right(), options);
    do {
      rows.requireWidth(frame.right());
      for (int k = 0; k < names.length; k++) {
        names[k] = CsvText.name(rows.field(columns.axes().get(k)));
      }
      String group = columns.group() < 0 ? null : CsvText.name(rows.field(columns.group()));
      table.row(group, names, rows.line());
      for (int column : columns.costs()) {
        table.cost(rows.text(), rows.start(column), rows.end(column), number);
      }
    } while (footer.next(rows, notes));
    List<String> unused = columns.unused(headings);
    if (!unused.isEmpty() && options.axes().isEmpty()) {
      notes.add(
          "Ignored the columns " + Excerpt.list(unused) + "; see ‹option axes› and ‹option cost›.");
    }
    return table.build("long table");
  }
}
