package org.monge.internal.format.sniff;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.ReadOptions;

/**
 * The columns that describe the rows of a matrix, where there are several, as in {@code
 * id,name,weld,paint}.
 *
 * @param names the one that gives the rows their names
 * @param end the first column of costs
 */
public record NameColumns(int names, int end) {
  /** The labels at the left of a table, or null unless there are two or more and one can name. */
  public static @Nullable NameColumns of(
      TableSample sample, TableFrame frame, ReadOptions options) {
    List<String> headings = frame.headings();
    int left = frame.left();
    if (!frame.hasHeader()
        || options.rowNames() == ReadOptions.Choice.NO
        || Headings.isSplitCorner(headings.get(left))
        || !(sample.isTextColumn(left, frame.first()) || Headings.isCorner(headings.get(left)))) {
      return null;
    }
    int end = left + 1;
    while (end < frame.right() - 2
        && (sample.isRemarkColumn(end, frame.first(), headings.get(end))
            || (options.rowNames() == ReadOptions.Choice.AUTO
                && isSerial(sample, frame, headings, end)))) {
      end++;
    }
    int names = end == left + 1 ? -1 : nameColumn(sample, frame, end);
    return names < 0 ? null : new NameColumns(names, end);
  }

  /** The first column of distinct text, or else the first of distinct numbers, or -1. */
  private static int nameColumn(TableSample sample, TableFrame frame, int end) {
    int numbers = -1;
    for (int column = frame.left(); column < end; column++) {
      if (sample.column(column, frame.first()).areDistinct()) {
        if (sample.isTextColumn(column, frame.first())) {
          return column;
        }
        numbers = numbers < 0 ? column : numbers;
      }
    }
    return numbers;
  }

  /** Row numbers or keys. NO or ID is above costs if it names a row, or is a code among others. */
  private static boolean isSerial(
      TableSample sample, TableFrame frame, List<String> headings, int column) {
    String heading = headings.get(column);
    Fields values = sample.column(column, frame.first());
    String next = headings.get(column + 1);
    boolean spare = sample.isComplete() && values.size() == frame.right() - column - 1;
    return Headings.isKey(heading)
        && !Headings.areSeries(heading, next)
        && !Headings.areCodes(heading, next)
        && values.areDistinct()
        && values.canIndex()
        && (spare || values.areConsecutive())
        && !sample.column(frame.left(), frame.first()).values().contains(heading);
  }
}
