package org.monge.internal.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.CellList;
import org.monge.internal.format.sniff.Fields;
import org.monge.internal.format.sniff.Footer;
import org.monge.internal.format.sniff.Headings;
import org.monge.internal.format.sniff.NameColumns;
import org.monge.internal.format.sniff.Numbering;
import org.monge.internal.format.sniff.TableFrame;
import org.monge.internal.format.sniff.TableSample;

/** A table with a cost in each cell, and perhaps a header and a column of names. */
public final class MatrixReader {
  private final TableSample sample;
  private final TableFrame frame;
  private final ReadOptions options;
  private final List<String> headings;
  private final List<String> notes;
  private final NameIndex rowNames = new NameIndex();
  private final List<Long> rowLines = new ArrayList<>();
  private int nameColumn = -1;
  private int from;
  private int to;

  public MatrixReader(
      TableSample sample, TableFrame frame, ReadOptions options, List<String> notes) {
    this.sample = sample;
    this.frame = frame;
    this.options = options;
    this.headings = frame.headings();
    this.notes = notes;
    from = frame.left();
    to = frame.right();
    while (frame.hasHeader()
        && to - from > 1
        && sample.isRemarkColumn(to - 1, frame.first(), headings.get(to - 1))) {
      to--;
    }
    NameColumns labels = NameColumns.of(sample, frame, options);
    if (labels != null && labels.end() < to) {
      skipLabels(labels);
    } else if (hasRowNames()) {
      nameColumn = from++;
    } else if (to < frame.right() && options.rowNames() == ReadOptions.Choice.AUTO) {
      nameColumn = values(to).areDistinct() && Headings.isCorner(headings.get(to)) ? to : -1;
    }
    if (!frame.hasHeader() && nameColumn < 0 && options.shape() == null) {
      if (options.format() != Format.MATRIX && options.rowNames() == ReadOptions.Choice.AUTO) {
        CellList.check(sample, frame, notes);
      }
      Numbering.check(sample, frame, options, notes);
    }
    List<String> ignored = headings.subList(Math.max(to, nameColumn + 1), frame.right());
    if (!ignored.isEmpty()) {
      notes.add("Ignored the text under " + Excerpt.list(ignored) + ".");
    }
  }

  /** Reads from the current row on. */
  public DenseArray read(RowCursor rows, NumberParser number) throws IOException {
    Footer footer = new Footer(frame.right(), options);
    EntryBuffer entries = new EntryBuffer(options);
    Shape given = frame.hasHeader() || nameColumn >= 0 ? null : options.shape();
    int count = 0;
    do {
      if (holdsOnlyRemarks(rows)) {
        continue;
      }
      int end = to;
      if (given == null) {
        rows.requireWidth(frame.right());
      } else if (rows.count() < to || rows.used() > to || !options.fillsMissing()) {
        end = rows.used();
      }
      if (nameColumn >= 0) {
        addName(rows);
      }
      for (int column = from; column < end; column++) {
        NumberParser.Kind kind = number.parse(rows.text(), rows.start(column), rows.end(column));
        if (!entries.add(kind, number)) {
          throw fault(rows, count, column, kind);
        }
      }
      count++;
    } while (footer.next(rows, notes));
    entries.noteFilled(notes);
    if (given != null) {
      return new DenseArray(Shapes.ofBare(entries.size(), "", options), entries.entries(0));
    }
    return named(new DenseArray(Shape.of(count, to - from), entries.entries(0)));
  }

  /** A remark may have been filled down into a row with no name and no costs. */
  private boolean holdsOnlyRemarks(RowCursor rows) {
    return nameColumn >= 0
        && nameColumn < to
        && to < frame.right()
        && rows.count() > to
        && rows.start(to) == 0;
  }

  private DenseArray named(DenseArray bare) {
    DenseArray array = bare;
    if (frame.hasHeader()) {
      array = array.withNames(1, columnNames());
    }
    if (nameColumn >= 0) {
      array = array.withNames(0, rowNames.names(LongTable.NameOrder.FIRST_APPEARANCE));
    }
    String where = frame.hasHeader() ? "row" : "";
    if (nameColumn >= 0) {
      where += where.isEmpty() ? "" : " and the ";
      where +=
          nameColumn == frame.left()
              ? "first column"
              : "column " + Excerpt.of(headings.get(nameColumn));
    }
    if (!where.isEmpty()) {
      notes.add("Names are in the " + (frame.hasHeader() ? "header " : "") + where + ".");
    }
    return array;
  }

  private List<String> columnNames() {
    Set<String> seen = new HashSet<>();
    for (int column = from; column < to; column++) {
      String name = headings.get(column);
      if (name.isEmpty() || !seen.add(name)) {
        throw new BadInputException(
            "line "
                + frame.headerLine()
                + ", field "
                + (column + 1)
                + (name.isEmpty()
                    ? ": the column has no name"
                    : ": the column name " + Excerpt.of(name) + " is repeated")
                + "; if this line holds costs, give ‹option header no›");
      }
    }
    return headings.subList(from, to);
  }

  private void addName(RowCursor rows) {
    String name = CsvText.name(rows.field(nameColumn));
    if (name.isEmpty()) {
      throw new BadInputException(
          "line "
              + rows.line()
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
              + rows.line()
              + "; if this is a long table, give ‹option format long›, or ‹option axes› and ‹option cost›");
    }
    rowLines.add(rows.line());
  }

  private BadInputException fault(RowCursor rows, int row, int column, NumberParser.Kind kind) {
    String rowName = nameColumn >= 0 ? rowNames.name(row) : Integer.toString(row);
    String columnName = frame.hasHeader() ? headings.get(column) : Integer.toString(column - from);
    boolean mayBeName = kind == NumberParser.Kind.TEXT && column == frame.left();
    return new BadInputException(
        "line "
            + rows.line()
            + ", field "
            + (column + 1)
            + ": cell ["
            + Excerpt.list(List.of(rowName, columnName))
            + "] "
            + NumberParser.fault(kind, rows.field(column))
            + (mayBeName ? "; for names, see ‹option header yes› and ‹option row-names yes›" : ""));
  }

  private void skipLabels(NameColumns labels) {
    List<String> others = new ArrayList<>();
    for (int column = from; column < labels.end(); column++) {
      if (column != labels.names()) {
        others.add(
            headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column));
      }
    }
    notes.add("Ignored the labels in " + Excerpt.list(others) + ".");
    nameColumn = labels.names();
    from = labels.end();
  }

  private boolean hasRowNames() {
    if (options.rowNames() != ReadOptions.Choice.AUTO) {
      return options.rowNames() == ReadOptions.Choice.YES;
    }
    if (frame.hasHeader() && Headings.isSplitCorner(headings.get(from)) && to - from > 1) {
      return true;
    }
    if (to - from < 2 || sample.isTextColumn(from, frame.first())) {
      return to - from > 1;
    }
    if (!frame.hasHeader()) {
      return false;
    }
    Fields first = values(from);
    String corner = headings.get(from);
    Fields others = new Fields(headings.subList(from + 1, to));
    if (corner.isEmpty()
        && (!frame.hasShortHeader()
            || first.count()
            || first.size() == 1
            || options.header() == ReadOptions.Choice.YES)) {
      return true;
    }

    if (corner.isEmpty()) {
      throw ambiguous("has no heading");
    }
    if (!first.areDistinct() || !first.canIndex()) {
      return false;
    }
    boolean cornerIsWord = !new Fields(List.of(corner)).holdNumber();
    String stem = others.stem();
    if (stem != null || others.holdNumber()) {
      return cornerIsWord && (stem == null || !stem.equals(Fields.stem(corner)));
    }
    boolean overLetters =
        others.size() > 1 && String.join("", others.values()).length() == others.size();
    if ((Headings.isCornerBefore(corner, headings.get(from + 1)) && !Headings.isCost(corner))
        || (overLetters && corner.length() > 1)) {
      return true;
    }
    // With a square matrix either way, the first column must look like row numbers to be in doubt.
    boolean square = sample.isComplete() && first.size() == to - from;
    boolean squareWithNames = sample.isComplete() && first.size() == to - from - 1;
    boolean lettered = corner.length() == 1 && headings.get(from + 1).length() == 1;
    boolean numbered =
        squareWithNames
            ? first.count() || (first.size() > 2 && first.rise())
            : first.count() && !Numbering.areBothEven(sample.row(frame.first(), from, to), first);
    if (!square && !lettered && numbered) {
      throw ambiguous("may hold names or costs");
    }
    if (!lettered && (squareWithNames || (!square && first.count()))) {
      notes.add("The first column is read as costs; see ‹option row-names yes›.");
    }
    return false;
  }

  private BadInputException ambiguous(String why) {
    return new BadInputException(
        "it is ambiguous: the first column "
            + why
            + "; give ‹option row-names yes› or ‹option row-names no›");
  }

  private Fields values(int column) {
    return sample.column(column, frame.first());
  }
}
