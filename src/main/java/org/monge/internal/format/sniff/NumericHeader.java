package org.monge.internal.format.sniff;

import org.monge.array.BadInputException;
import org.monge.internal.format.base.ReadOptions;

/** Tells whether a first row with numbers is a header, as {@code ,0,1,2} is, or holds costs. */
final class NumericHeader {
  private final Margins margins;
  private final TableSample sample;
  private final ReadOptions options;
  private final int row;
  private final int left;
  private final int right;

  NumericHeader(Margins margins, ReadOptions options, int row) {
    this.margins = margins;
    this.sample = margins.sample;
    this.options = options;
    this.row = row;
    this.left = margins.left;
    this.right = margins.right;
  }

  /** Returns whether the row is a header, or refuses the table as ambiguous. */
  boolean isHeader() {
    if (options.header() != ReadOptions.Choice.AUTO) {
      return options.header() == ReadOptions.Choice.YES;
    }
    if (margins.headsLastAlone(row)
        && sample.field(row, right - 1).equals("0")
        && !options.fillsMissing()) {
      return true;
    }
    int shift = margins.shift(row);
    Fields across = sample.row(row, left + 1 - shift, right - shift);
    Fields down = sample.column(left, row + 1);
    if (down.size() == 0 || across.size() == 0 || !across.areDistinct()) {
      return false;
    }
    boolean named = sample.isTextColumn(left, row + 1);
    if (shift > 0) {
      return isShortHeader(across, down, named);
    }
    String corner = sample.field(row, left);
    if (corner.isEmpty()) {
      return named || isEmptyCorner(across, down);
    }
    // Text in a column past the first makes this the first row of a long table.
    if (!sample.isText(row, left)
        || !down.areDistinct()
        || margins.textColumns.length() > left + 1) {
      return false;
    }
    if (named) {
      return isCornerAboveNames(corner, across, down);
    }
    return Headings.isCorner(corner)
        || options.rowNames() == ReadOptions.Choice.YES
        || across.equals(down)
        || (across.areConsecutive() && down.areConsecutive());
  }

  /** A word above a column of names is either the corner, or the name of the first row. */
  private boolean isCornerAboveNames(String corner, Fields across, Fields down) {
    String stem = down.stem();
    if (stem != null && stem.equals(Fields.stem(corner))) {
      return false;
    }
    boolean squareAsData = sample.isComplete() && down.size() + 1 == across.size();
    boolean cornered = Headings.isCornerBefore(corner, down.values().get(0));
    // A row may well be named Depot or Plant.
    if (cornered && squareAsData && !across.rise() && !Headings.isSplitCorner(corner)) {
      throw ambiguous("names or costs");
    }
    if (cornered || across.areYears() || (stem != null && across.areConsecutive())) {
      return true;
    }

    boolean squareAsHeader = sample.isComplete() && down.size() == across.size() && down.size() > 2;
    if (!squareAsData
        && (across.areConsecutive() || ((stem != null || squareAsHeader) && across.rise()))) {
      throw ambiguous("names or costs");
    }
    return false;
  }

  /** A row with one field too few is a header with no corner, or has lost a cost. */
  private boolean isShortHeader(Fields across, Fields down, boolean named) {
    if (!across.canName() || !across.holdNumber() || sample.isText(row, left)) {
      return false;
    }
    if (named || (sample.isSpaced() && across.count() && down.count())) {
      return true;
    }
    if (across.rise() && down.rise()) {
      throw ambiguous("names with no corner, or a row of costs that lacks one");
    }
    return false;
  }

  /** An empty corner marks numeric names, unless it is one blank among others. */
  private boolean isEmptyCorner(Fields across, Fields down) {
    if (options.rowNames() != ReadOptions.Choice.AUTO) {
      return options.rowNames() == ReadOptions.Choice.YES;
    }
    boolean blankDiagonal = true;
    for (int i = 1; i <= Math.min(across.size(), down.size()); i++) {
      blankDiagonal &= sample.field(row + i, left + i).isEmpty();
    }
    boolean numbered = across.count() && down.count();
    if (!down.areDistinct() || (blankDiagonal && !numbered)) {
      return false;
    }
    boolean likely =
        options.fillsMissing()
            ? across.areConsecutive() && down.areConsecutive()
            : across.equals(down) || (across.canName() && down.canName());
    if (!likely) {
      throw ambiguous("names after an empty corner, or costs after a missing one");
    }
    return true;
  }

  private BadInputException ambiguous(String readings) {
    return new BadInputException(
        "line "
            + sample.line(row)
            + " is ambiguous: its numbers may be "
            + readings
            + "; give ‹option header yes› or ‹option header no›");
  }
}
