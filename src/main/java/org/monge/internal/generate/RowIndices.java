package org.monge.internal.generate;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Describes a row of an array before it is shuffled, and how far its cells lie from the diagonal.
 */
final class RowIndices {
  private final int[] indices;
  private final long first;
  private final int least;
  private final int most;
  private final long sum;
  private final long squares;

  /** Takes the indices on all axes but the last, and the row-major number of the first cell. */
  RowIndices(int[] indices, long first) {
    int low = indices[0];
    int high = low;
    long total = 0;
    long totalOfSquares = 0;
    for (int index : indices) {
      low = Math.min(low, index);
      high = Math.max(high, index);
      total += index;
      totalOfSquares += (long) index * index;
    }
    this.indices = indices;
    this.first = first;
    this.least = low;
    this.most = high;
    this.sum = total;
    this.squares = totalOfSquares;
  }

  /** Returns the same row with other indices. The function gives them by axis. */
  RowIndices moved(IntUnaryOperator indexOfAxis) {
    int[] moved = new int[indices.length];
    Arrays.setAll(moved, indexOfAxis);
    return new RowIndices(moved, first);
  }

  /** Returns the row's index on an axis other than the last. */
  int index(int axis) {
    return indices[axis];
  }

  /** Returns one index of the cell in a column. */
  int index(int axis, int column) {
    return axis < indices.length ? indices[axis] : column;
  }

  /** Returns the row-major number of the cell in a column. */
  long number(int column) {
    return first + column;
  }

  /** Returns the smallest index of the cell in a column. */
  int least(int column) {
    return Math.min(least, column);
  }

  /** Returns the largest index minus the smallest. */
  int spread(int column) {
    return Math.max(most, column) - least(column);
  }

  /** Returns the sum of (a - b)² over all pairs of indices, which is d·Σa² - (Σa)². It is Monge. */
  long squaredDistance(int column) {
    long total = sum + column;
    return (indices.length + 1) * (squares + (long) column * column) - total * total;
  }
}
