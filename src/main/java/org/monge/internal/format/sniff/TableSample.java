package org.monge.internal.format.sniff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.table.RowCursor;

/** The first rows of a table, each field known as a number, text or a blank. */
public final class TableSample {
  /** Enough for the index columns of a long table to repeat. */
  private static final int FIELDS = 60_000;

  private static final int LEAST_ROWS = 12;

  private final List<String[]> rows = new ArrayList<>();
  private final List<NumberParser.Kind[]> kinds = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final NumberParser number;
  private final boolean spaced;
  private boolean complete;

  private TableSample(boolean spaced, ReadOptions options) {
    this.number = new NumberParser(options.decimalMark());
    this.spaced = spaced;
  }

  public static TableSample read(RowCursor rows, ReadOptions options) throws IOException {
    TableSample sample = new TableSample(rows.isSpaced(), options);
    boolean mayHaveHeader = options.header() != ReadOptions.Choice.NO;
    boolean quotedAbove = false;
    long fields = 0;
    while (fields < FIELDS || sample.size() < LEAST_ROWS) {
      if (!rows.next()) {
        sample.complete = true;
        break;
      }
      if (fields == 0 && mayHaveHeader) {
        sample.addCommentedHeader(rows);
      } else if (quotedAbove && sample.size() == 1 && mayHaveHeader) {
        sample.addCornerFromR(rows);
      }
      sample.add(rows.fields(), rows.line());
      quotedAbove = rows.opensQuoted() && rows.endsQuoted();
      fields += rows.count();
    }
    return sample;
  }

  /** R's write.table quotes all names and no costs, and leaves the corner out. */
  private void addCornerFromR(RowCursor second) {
    if (second.opensQuoted() && !second.endsQuoted() && second.count() == length(0) + 1) {
      String[] header = new String[second.count()];
      header[0] = "";
      System.arraycopy(rows.get(0), 0, header, 1, length(0));
      long line = line(0);
      keep(0);
      add(header, line);
    }
  }

  /** Drops the rows from one on. */
  void keep(int count) {
    rows.subList(count, rows.size()).clear();
    kinds.subList(count, kinds.size()).clear();
    lines.subList(count, lines.size()).clear();
  }

  /** NumPy writes a header as a comment, which then has as many fields as the row below it. */
  private void addCommentedHeader(RowCursor first) {
    List<String> words = new ArrayList<>(first.lastComment());
    if (words.isEmpty() || !words.get(0).startsWith("#")) {
      return;
    }
    words.set(0, words.get(0).substring(1).strip());
    if (spaced && words.get(0).isEmpty()) {
      words.remove(0);
    }
    int width = first.count();
    boolean header = words.size() == width && width > 1;
    header &= number.parse(first.field(width - 1)) != NumberParser.Kind.TEXT;
    for (int column = 1; header && column < width; column++) {
      header = number.parse(words.get(column)) == NumberParser.Kind.TEXT;
    }
    // Any sentence has some number of words, so between spaces it takes a long table's headings.
    if (header && (!spaced || (width > 2 && Headings.isCost(words.get(width - 1))))) {
      add(words.toArray(new String[0]), first.line() - 1);
    }
  }

  private void add(String[] fields, long line) {
    NumberParser.Kind[] found = new NumberParser.Kind[fields.length];
    for (int column = 0; column < fields.length; column++) {
      found[column] = number.parse(fields[column]);
    }
    rows.add(fields);
    kinds.add(found);
    lines.add(line);
  }

  int size() {
    return rows.size();
  }

  /** Whether the table has no more rows. */
  public boolean isComplete() {
    return complete;
  }

  boolean isSpaced() {
    return spaced;
  }

  List<String> fields(int row) {
    return List.of(rows.get(row));
  }

  public long line(int row) {
    return lines.get(row);
  }

  int length(int row) {
    return rows.get(row).length;
  }

  /** The fields of a row up to the last that is not empty. */
  int used(int row) {
    int used = length(row);
    while (used > 0 && field(row, used - 1).isEmpty()) {
      used--;
    }
    return used;
  }

  /** A field, which is empty off either end of its row. */
  String field(int row, int column) {
    return column >= 0 && column < length(row) ? rows.get(row)[column] : "";
  }

  boolean isText(int row, int column) {
    return kind(row, column) == NumberParser.Kind.TEXT;
  }

  boolean isNumber(int row, int column) {
    return !isText(row, column) && kind(row, column) != NumberParser.Kind.MISSING;
  }

  private NumberParser.Kind kind(int row, int column) {
    return column >= 0 && column < length(row) ? kinds.get(row)[column] : NumberParser.Kind.MISSING;
  }

  int numbersIn(int row) {
    int count = 0;
    for (int column = 0; column < length(row); column++) {
      count += isNumber(row, column) ? 1 : 0;
    }
    return count;
  }

  int textsIn(int row) {
    int count = 0;
    for (int column = 0; column < length(row); column++) {
      count += isText(row, column) ? 1 : 0;
    }
    return count;
  }

  /** Whether a column, from a row down, holds more text than numbers. */
  public boolean isTextColumn(int column, int fromRow) {
    int excess = 0;
    for (int row = fromRow; row < size(); row++) {
      excess += isText(row, column) ? 1 : isNumber(row, column) ? -1 : 0;
    }
    return excess > 0;
  }

  /** Whether a column, from a row down, is text that was not meant as costs. */
  public boolean isRemarkColumn(int column, int fromRow, String heading) {
    if (!isTextColumn(column, fromRow)) {
      return false;
    }
    Fields values = column(column, fromRow);
    return !values.holdNumber()
        && (!values.resembleCosts() || (Headings.isCorner(heading) && !Headings.isCost(heading)));
  }

  public Fields column(int column, int fromRow) {
    List<String> values = new ArrayList<>();
    for (int row = fromRow; row < size(); row++) {
      values.add(field(row, column));
    }
    return new Fields(values);
  }

  public Fields row(int row, int fromColumn, int toColumn) {
    List<String> values = new ArrayList<>();
    for (int column = fromColumn; column < toColumn; column++) {
      values.add(field(row, column));
    }
    return new Fields(values);
  }
}
