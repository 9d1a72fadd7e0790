package org.monge.internal.format.sniff;

import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.table.TableLayout;

/** Finds which columns of a matrix hold the row names, which hold costs, and which are remarks. */
final class MatrixSniffer {
  private final TableFrame frame;
  private final ReadOptions.Choice rowNames;
  private final List<String> notes;
  private final int left;

  /** This is the column just past the costs. Any columns from here on hold remarks. */
  private final int end;

  private MatrixSniffer(TableFrame frame, List<String> notes) {
    this.frame = frame;
    this.rowNames = frame.options().rowNames();
    this.notes = notes;
    this.left = frame.left();
    int to = frame.right();
    while (frame.hasHeader() && to - left > 1 && frame.holdsRemarks(to - 1)) {
      to--;
    }
    this.end = to;
  }

  /** Returns the roles of the columns, and adds notes on those that are ignored or in doubt. */
  static TableLayout.Matrix sniff(TableFrame frame, List<String> notes) {
    TableLayout.Matrix matrix = new MatrixSniffer(frame, notes).findColumns();
    if (!frame.hasHeader() && matrix.names() < 0 && frame.options().shape() == null) {
      CellList.check(frame, notes);
      Numbering.check(frame, notes);
    }
    List<String> ignored =
        frame.headings().subList(Math.max(matrix.to(), matrix.names() + 1), frame.right());
    if (!ignored.isEmpty()) {
      notes.add("Ignored the text under " + Excerpt.list(ignored) + ".");
    }
    return matrix;
  }

  private TableLayout.Matrix findColumns() {
    NameColumns several = NameColumns.of(frame);
    if (several != null && several.end() < end) {
      notes.add("Ignored the labels in " + Excerpt.list(several.ignored(frame)) + ".");
      return new TableLayout.Matrix(left, several.names(), several.end(), end);
    }
    boolean open = rowNames == ReadOptions.Choice.AUTO;
    if (open ? end - left > 1 && decideRowNames() : rowNames == ReadOptions.Choice.YES) {
      return new TableLayout.Matrix(left, left, left + 1, end);
    }
    boolean namesOnRight =
        open
            && end < frame.right()
            && frame.column(end).areDistinct()
            && Headings.isCorner(frame.heading(end));
    return new TableLayout.Matrix(left, namesOnRight ? end : -1, left, end);
  }

  /** Decides whether the first column holds names. A doubt gives a note or a refusal. */
  private boolean decideRowNames() {
    if (frame.isText(left) || !frame.hasHeader()) {
      return frame.isText(left);
    }
    Fields first = frame.column(left);
    String corner = frame.heading(left);
    if (corner.isEmpty()
        && frame.hasShortHeader()
        && !first.count()
        && first.size() > 1
        && frame.options().header() != ReadOptions.Choice.YES) {
      throw ambiguous("has no heading");
    }
    return corner.isEmpty()
        || Headings.isSplitCorner(corner)
        || (first.areDistinct() && first.canIndex() && decideNumbers(first, corner));
  }

  /** Decides the same for distinct whole numbers under a heading, which may as well be costs. */
  private boolean decideNumbers(Fields first, String corner) {
    Fields others = new Fields(frame.headings().subList(left + 1, end));
    String stem = others.stem();
    if (stem != null || others.holdNumber()) {
      return !NumberParser.isNumber(corner) && (stem == null || !stem.equals(Fields.stem(corner)));
    }
    boolean overLetters =
        others.size() > 1 && String.join("", others.values()).length() == others.size();
    if ((Headings.isCornerBefore(corner, frame.heading(left + 1)) && !Headings.isCost(corner))
        || (overLetters && corner.length() > 1)) {
      return true;
    }
    // With a square matrix either way, the first column must look like row numbers to be in doubt.
    boolean square = frame.isComplete() && first.size() == end - left;
    boolean squareWithNames = frame.isComplete() && first.size() == end - left - 1;
    boolean lettered = corner.length() == 1 && frame.heading(left + 1).length() == 1;
    boolean numbered =
        squareWithNames
            ? first.count() || (first.size() > 2 && first.rise())
            : first.count()
                && !Numbering.areBothEven(frame.sample().row(frame.first(), left, end), first);
    if (!square && !lettered && numbered) {
      throw ambiguous("may hold names or costs");
    }
    if (!lettered && (squareWithNames || (!square && first.count()))) {
      notes.add("The first column is read as costs; see ‹option row-names yes›.");
    }
    return false;
  }

  private static BadInputException ambiguous(String why) {
    return new BadInputException(
        "it is ambiguous: the first column "
            + why
            + "; give ‹option row-names yes› or ‹option row-names no›");
  }
}
