package org.monge.internal.array;

import org.monge.array.Shape;

/**
 * Lists the cells of a box, which is a product of one list of indices for each axis. A
 * <em>step</em> is an index times its axis's stride, so a cell is a sum of one step from each axis.
 */
public final class Boxes {
  private Boxes() {}

  /** Returns the cells of a box, in the order of the lists. Axes past the lists stay at index 0. */
  public static long[] cells(Shape shape, int[][] indices) {
    long[] cells = {0};
    for (int k = 0; k < indices.length; k++) {
      cells = extend(cells, steps(shape, k, indices[k]));
    }
    return cells;
  }

  /** Returns the steps of some indices of an axis. */
  public static long[] steps(Shape shape, int axis, int[] indices) {
    long[] steps = new long[indices.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = indices[i] * shape.longStride(axis);
    }
    return steps;
  }

  /** Returns each cell plus each step, with the steps running fastest. */
  public static long[] extend(long[] cells, long[] steps) {
    long[] longer = new long[Math.multiplyExact(cells.length, steps.length)];
    int next = 0;
    for (long cell : cells) {
      for (long step : steps) {
        longer[next++] = cell + step;
      }
    }
    return longer;
  }
}
