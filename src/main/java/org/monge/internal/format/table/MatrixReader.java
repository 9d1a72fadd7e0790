package org.monge.internal.format.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.Excerpt;

/** Builds an array from the rows of a matrix, whose layout is already settled. */
public final class MatrixReader {
  private final TableLayout layout;
  private final TableLayout.Matrix columns;
  private final ReadOptions options;
  private final EntryBuffer entries;
  private final NameIndex rowNames = new NameIndex();
  private final List<Long> rowLines = new ArrayList<>();

  /** A table with no names may hold the costs of any shape that the user gives, in ragged rows. */
  private final boolean reshaped;

  private int rowCount;

  public MatrixReader(TableLayout layout, TableLayout.Matrix columns, ReadOptions options) {
    this.layout = layout;
    this.columns = columns;
    this.options = options;
    this.entries = new EntryBuffer(options);
    this.reshaped = !layout.hasHeader() && columns.names() < 0 && options.shape() != null;
  }

  /** Adds the cursor's current row. */
  public void add(RowCursor row, NumberParser number) {
    if (holdsOnlyRemarks(row)) {
      return;
    }
    int end = columns.to();
    if (!reshaped) {
      row.requireWidth(layout.width());
    } else if (row.count() < end || row.used() > end || !options.fillsMissing()) {
      end = row.used();
    }
    if (columns.names() >= 0) {
      addName(row);
    }
    for (int column = columns.from(); column < end; column++) {
      NumberParser.Kind kind = number.parse(row.text(), row.start(column), row.end(column));
      if (!entries.add(kind, number)) {
        throw fault(row, column, kind);
      }
    }
    rowCount++;
  }

  /** Returns the array of the rows that were added, and adds notes on how it was read. */
  public CostSource build(List<String> notes) {
    entries.noteFilled(notes);
    Shape shape =
        reshaped
            ? Shapes.ofBare(entries.size(), "", options)
            : Shape.of(rowCount, columns.to() - columns.from());
    CostSource array = entries.source(shape, 0);
    List<String> places = new ArrayList<>();
    if (layout.hasHeader()) {
      array = array.withNames(1, columnNames());
      places.add("header row");
    }
    if (columns.names() >= 0) {
      array = array.withNames(0, rowNames.names(LongTable.NameOrder.FIRST_APPEARANCE));
      String heading = Excerpt.of(layout.headings().get(columns.names()));
      places.add(columns.names() == columns.left() ? "first column" : "column " + heading);
    }
    if (!places.isEmpty()) {
      notes.add("Names are in the " + String.join(" and the ", places) + ".");
    }
    return array;
  }

  /** A remark may have been filled down into a row with no name and no costs. */
  private boolean holdsOnlyRemarks(RowCursor row) {
    int to = columns.to();
    boolean namesOnLeft = columns.names() >= 0 && columns.names() < to;
    return namesOnLeft && to < layout.width() && row.count() > to && row.start(to) == 0;
  }

  private List<String> columnNames() {
    Set<String> seen = new HashSet<>();
    for (int column = columns.from(); column < columns.to(); column++) {
      String name = layout.headings().get(column);
      if (name.isEmpty() || !seen.add(name)) {
        throw new BadInputException(
            "line "
                + layout.headerLine()
                + ", field "
                + (column + 1)
                + (name.isEmpty()
                    ? ": the column has no name"
                    : ": the column name " + Excerpt.of(name) + " is repeated")
                + "; if this line holds costs, give ‹option header no›");
      }
    }
    return layout.headings().subList(columns.from(), columns.to());
  }

  private void addName(RowCursor row) {
    String name = CsvText.name(row.field(columns.names()));
    if (name.isEmpty()) {
      throw new BadInputException(
          "line "
              + row.line()
              + ": the row has no name; a table has one row of headings, and a name in each other row");
    }
    int index = rowNames.add(name);
    if (index < rowLines.size()) {
      throw new BadInputException(
          "the row name "
              + Excerpt.of(name)
              + " is on line "
              + rowLines.get(index)
              + " and line "
              + row.line()
              + "; if this is a long table, give ‹option format long›, or ‹option axes› and ‹option cost›");
    }
    rowLines.add(row.line());
  }

  private BadInputException fault(RowCursor row, int column, NumberParser.Kind kind) {
    String rowName = columns.names() >= 0 ? rowNames.name(rowCount) : Integer.toString(rowCount);
    String columnName =
        layout.hasHeader()
            ? layout.headings().get(column)
            : Integer.toString(column - columns.from());
    String place = "line " + row.line() + ", field " + (column + 1);
    String cell = "cell [" + Excerpt.list(List.of(rowName, columnName)) + "] ";
    boolean mayBeName = kind == NumberParser.Kind.TEXT && column == columns.left();
    String advice =
        mayBeName ? "; for names, see ‹option header yes› and ‹option row-names yes›" : "";
    return new BadInputException(
        place + ": " + cell + NumberParser.fault(kind, row.field(column)) + advice);
  }
}
