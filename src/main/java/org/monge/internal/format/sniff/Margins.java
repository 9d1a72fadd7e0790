package org.monge.internal.format.sniff;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;

/**
 * Finds the columns between which a table lies, and takes any footer off the sample. Later stages
 * ask it how a row sits between those margins.
 */
final class Margins {
  final TableSample sample;

  /** This is how many fields a row of data has, with the empty ones at its edges. */
  final int fields;

  final BitSet textColumns = new BitSet();

  /** The table starts at the column {@code left}, and ends before the column {@code right}. */
  int left;

  int right;

  Margins(TableSample sample, ReadOptions options) {
    this.sample = sample;
    this.fields = usualLength();
    findMargins();
    if (new Footer(right, options).trim(sample)) {
      findMargins();
    }
  }

  /** Takes in the columns that have a heading and nothing below it. */
  void widenTo(int header) {
    right = Math.max(right, Math.min(fields, sample.used(header) + shift(header)));
  }

  /** Returns 1 if a row has no field for the first column, as R writes a header, and else 0. */
  int shift(int row) {
    return sample.length(row) == fields - 1 && sample.used(row) < right ? 1 : 0;
  }

  /** Returns whether a row is like {@code ,,0}, the header that pandas gives a stacked table. */
  boolean headsLastAlone(int row) {
    return right - left > 2
        && shift(row) == 0
        && filled(row) == 1
        && sample.field(row, left).isEmpty()
        && !sample.field(row, right - 1).isEmpty();
  }

  /** Counts the fields of a row that are not empty, past the first column. */
  int filled(int row) {
    int filled = 0;
    for (int column = left + 1; column < right; column++) {
      filled += sample.field(row, column - shift(row)).isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Counts the fields of a row, from a column on, that are text in a column of numbers. */
  int oddTexts(int row, int fromColumn) {
    int count = 0;
    for (int column = fromColumn; column < right; column++) {
      count += !textColumns.get(column) && sample.isText(row, column - shift(row)) ? 1 : 0;
    }
    return count;
  }

  /** Returns the most common number of fields in rows with numbers. The earliest wins a tie. */
  private int usualLength() {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < sample.size(); row++) {
      if (sample.numbersIn(row) > 0) {
        counts.put(sample.length(row), counts.getOrDefault(sample.length(row), 0) + 1);
      }
    }
    int usual = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      usual = entry.getValue() > counts.getOrDefault(usual, 0) ? entry.getKey() : usual;
    }
    if (usual == 0) {
      throw new BadInputException("it holds no numbers" + firstQuantity());
    }
    return usual;
  }

  /** Returns the end of a message that points at the first number with a unit, if there is one. */
  private String firstQuantity() {
    for (int row = 0; row < sample.size(); row++) {
      for (int column = 0; column < sample.length(row); column++) {
        if (Fields.isQuantity(sample.field(row, column))) {
          return "; line %s, field %s is %s, and a cost must be a number with no unit"
              .formatted(sample.line(row), column + 1, Excerpt.of(sample.field(row, column)));
        }
      }
    }
    return "";
  }

  private void findMargins() {
    left = fields;
    right = 0;
    textColumns.clear();
    int top = -1;
    for (int row = 0; row < sample.size(); row++) {
      int start = 0;
      while (start < left && sample.field(row, start).isEmpty()) {
        start++;
      }
      if (sample.length(row) == fields && sample.numbersIn(row) > 0) {
        right = Math.max(right, sample.used(row));
        top = top < 0 ? row : top;
        left = start;
      } else if (sample.length(row) == fields && sample.used(row) > start + 1) {
        left = start;
      }
    }
    for (int column = left; column < right; column++) {
      textColumns.set(column, sample.isTextColumn(column, top));
    }
  }
}
