package org.monge.internal.solve.axial;

import java.util.BitSet;
import org.monge.array.Shape;

/**
 * Numbers the constraints of an axial problem, which has a row for each index of each axis.
 *
 * <p>A column is a cell, which covers one row on each axis, or the slack of a row on an axis that
 * is longer than the diagonal. A slack has the negative number ~row, and covers only that row.
 */
public final class Rows {
  private final Shape shape;
  private final int[] first;

  public Rows(Shape shape) {
    this.shape = shape;
    this.first = new int[shape.axes() + 1];
    for (int k = 0; k < shape.axes(); k++) {
      first[k + 1] = first[k] + shape.size(k);
    }
  }

  public Shape shape() {
    return shape;
  }

  public int count() {
    return first[shape.axes()];
  }

  /** Returns the first row of an axis, or for the axis past the last the number of rows. */
  public int first(int axis) {
    return first[axis];
  }

  /** Returns the row that a column covers on an axis, or -1. */
  public int of(long column, int axis) {
    if (column >= 0) {
      return first[axis] + shape.index(column, axis);
    }
    return ~column >= first[axis] && ~column < first[axis + 1] ? (int) ~column : -1;
  }

  /** Tabulates {@link #of} for each axis and each of the columns. */
  public int[][] table(long[] columns) {
    int[][] table = new int[shape.axes()][columns.length];
    for (int k = 0; k < table.length; k++) {
      for (int c = 0; c < columns.length; c++) {
        table[k][c] = of(columns[c], k);
      }
    }
    return table;
  }

  /**
   * Returns the slacks of the rows that the cells leave uncovered, on long axes, in rising order.
   */
  long[] slacksBeside(long... cells) {
    BitSet free = new BitSet();
    for (int k = 0; k < shape.axes(); k++) {
      free.set(first[k], first[k + 1], shape.size(k) > shape.diagonal());
      for (long cell : cells) {
        free.clear(of(cell, k));
      }
    }
    return free.stream().mapToLong(row -> ~row).sorted().toArray();
  }
}
