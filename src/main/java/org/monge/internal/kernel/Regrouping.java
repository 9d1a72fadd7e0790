package org.monge.internal.kernel;

import java.util.Arrays;

/**
 * Runs through the ways to regroup indices into tuples: each axis but the first takes every order.
 *
 * <p>An index is given as its part of a cell's number, index times stride, so a tuple is a sum of
 * parts. The first way is the sorted one, the best in a Monge array.
 */
public final class Regrouping {
  private final long[][] columns;
  private final long[] tuples;

  /** Prepares for a number of tuples, each with an index on each axis. */
  public Regrouping(int axes, int count) {
    this.columns = new long[axes][count];
    this.tuples = new long[count];
  }

  /** Returns the parts of one axis, to be filled in before {@link #start()}. */
  public long[] column(int axis) {
    return columns[axis];
  }

  /** Returns the current tuples. The array is reused. */
  public long[] tuples() {
    return tuples;
  }

  public void start() {
    Arrays.fill(tuples, 0);
    for (long[] column : columns) {
      for (int i = 1; i < column.length; i++) {
        for (int j = i; j > 0 && column[j - 1] > column[j]; j--) {
          swap(column, j - 1, j);
        }
      }
      add(column, 1);
    }
  }

  /** Moves to the next way, or returns false after the last. */
  public boolean next() {
    for (int k = columns.length - 1; k > 0; k--) {
      add(columns[k], -1);
      boolean moved = permute(columns[k]);
      add(columns[k], 1);
      if (moved) {
        return true;
      }
    }
    return false;
  }

  private static void swap(long[] column, int i, int j) {
    long kept = column[i];
    column[i] = column[j];
    column[j] = kept;
  }

  private void add(long[] column, int sign) {
    for (int l = 0; l < tuples.length; l++) {
      tuples[l] += sign * column[l];
    }
  }

  /**
   * Moves to the next order, lexicographically. After the last it starts again, and returns false.
   */
  private static boolean permute(long[] column) {
    int i = column.length - 2;
    while (i >= 0 && column[i] >= column[i + 1]) {
      i--;
    }
    if (i >= 0) {
      int j = column.length - 1;
      while (column[j] <= column[i]) {
        j--;
      }
      swap(column, i, j);
    }
    for (int low = i + 1, high = column.length - 1; low < high; low++, high--) {
      swap(column, low, high);
    }
    return i >= 0;
  }
}
