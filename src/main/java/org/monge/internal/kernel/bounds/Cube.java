package org.monge.internal.kernel.bounds;

import java.util.Arrays;
import org.monge.internal.array.Boxes;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Represents a copy of the alive proxies, reordered so that the proposed pivots are its diagonal.
 * What is alive at a step is then the corner that starts at that step's pivot, and its rows have no
 * gaps.
 */
final class Cube implements AutoCloseable {
  final Costs costs;
  final Lane lane;
  final int axes;
  final int[] strides;
  private final int[][] order;

  /** Copies the listed indices of each axis, in their order. */
  Cube(Costs costs, int[][] order, Ticker ticker) {
    this.costs = costs;
    this.order = order;
    this.axes = order.length;
    this.strides = new int[axes];
    int cells = 1;
    for (int k = axes - 1; k >= 0; k--) {
      strides[k] = cells;
      cells *= order[k].length;
    }
    this.lane = costs.borrow(cells);
    int[] columns = order[axes - 1];
    int at = 0;
    long rowStride = costs.shape().longStride(axes - 2);
    // A list of all rows would be a large part of a tall array, so only the faces are listed.
    for (long face : Boxes.cells(costs.shape(), Arrays.copyOf(order, axes - 2))) {
      for (int row : order[axes - 2]) {
        costs.gather(face + row * rowStride, 1, columns, columns.length, lane, at);
        at += columns.length;
        ticker.tick(columns.length);
      }
    }
  }

  @Override
  public void close() {
    costs.giveBack(lane);
  }

  int size(int axis) {
    return order[axis].length;
  }

  /** Returns the offset of a step's pivot. */
  int origin(int step) {
    int origin = 0;
    for (int stride : strides) {
      origin += step * stride;
    }
    return origin;
  }

  /** Returns the array's cell behind an offset of the cube. */
  long cell(int offset) {
    long cell = 0;
    for (int k = 0; k < axes; k++) {
      cell += order[k][offset / strides[k] % order[k].length] * costs.shape().longStride(k);
    }
    return cell;
  }

  /** Returns the array's cells behind offsets, each counted from a base. */
  long[] cells(int base, int... offsets) {
    long[] cells = new long[offsets.length];
    for (int l = 0; l < cells.length; l++) {
      cells[l] = cell(base + offsets[l]);
    }
    return cells;
  }
}
