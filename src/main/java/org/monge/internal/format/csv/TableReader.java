package org.monge.internal.format.csv;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.DenseArray;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.Footer;
import org.monge.internal.format.sniff.TableFrame;
import org.monge.internal.format.sniff.TableKind;
import org.monge.internal.format.sniff.TableSample;
import org.monge.internal.format.sniff.Totals;
import org.monge.internal.format.table.Columns;
import org.monge.internal.format.table.CsvText;
import org.monge.internal.format.table.LongTable;
import org.monge.internal.format.table.MatrixReader;
import org.monge.internal.format.table.RowCursor;

/** CSV and its kin. A sample of the first rows settles the layout, and one pass reads the costs. */
public final class TableReader {
  private final RowCursor.Opener opener;
  private final ReadOptions options;
  private final TableSample sample;
  private final TableFrame frame;
  private final @Nullable Columns columns;

  public TableReader(RowCursor.Opener opener, ReadOptions options) throws IOException {
    this.opener = opener;
    this.options = options;
    try (RowCursor rows = opener.open()) {
      this.sample = TableSample.read(rows, options);
    }
    this.frame = new TableFrame(sample, options);
    this.columns = TableKind.longColumns(sample, frame, options);
  }

  public boolean isLong() {
    return columns != null;
  }

  /** Whether any column holds text, such as the names of the rows. */
  public boolean holdsText() {
    for (int column = frame.left(); column < frame.right(); column++) {
      if (sample.isTextColumn(column, frame.first())) {
        return true;
      }
    }
    return false;
  }

  public List<Input> read(NumberParser number, List<String> notes) throws IOException {
    frame.addNotes(notes);
    try (RowCursor rows = opener.open()) {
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

  private List<Input> readMatrix(RowCursor rows, NumberParser number, List<String> notes)
      throws IOException {
    DenseArray array = new MatrixReader(sample, frame, options, notes).read(rows, number);
    return List.of(new Input(array, null, "matrix", List.of()));
  }

  private List<Input> readLong(
      RowCursor rows, Columns columns, NumberParser number, List<String> notes) throws IOException {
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
