package org.monge.internal.kernel.bounds;

import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Checks the pivots of a matrix, a batch at a time, so that each row is read once for the batch.
 *
 * <p>Pivot i needs the most that row r rises above row i. Over the columns far from the batch, that
 * is at most the rise of r above the batch's last row plus the rise of that row above i. This costs
 * one loop a row for the whole batch, and the exact loop runs only where it is not enough.
 */
final class MatrixCheck {
  private static final int BATCH = 48;

  /**
   * This many columns past the batch still count as near, as the inequalities are tightest there.
   */
  private static final int NEAR = 64;

  private final Cube cube;
  private final Costs costs;
  private final Lane lane;
  private final Ticker ticker;
  private final int width;

  /** Holds the pivots' rows, as tuples. */
  private final Lane tops;

  private final long[] farRises = new long[BATCH];
  private int first;
  private int far;

  /** Steps from this one on are no longer worth checking. */
  private int end;

  private @Nullable Label label;

  MatrixCheck(Cube cube, int steps, Ticker ticker) {
    this.cube = cube;
    this.costs = cube.costs;
    this.lane = cube.lane;
    this.ticker = ticker;
    this.width = cube.size(1);
    this.tops = lane.filled(Math.min(BATCH, steps) * width, 0);
    this.end = steps;
  }

  /** Finds a label of the first pivot that is not valid. */
  @Nullable Label firstLabel() {
    for (first = 0; first < end; first += BATCH) {
      int last = Math.min(first + BATCH, end) - 1;
      far = Math.min(width, last + NEAR);
      for (int i = first; i <= last; i++) {
        copyTop(i);
        farRises[i - first] =
            lane.maxRise(last * width + far, tops, (i - first) * width + far, width - far);
      }
      for (int r = first + 1; r < cube.size(0); r++) {
        checkRow(r, last);
        ticker.tick(width);
      }
    }
    return label;
  }

  private void copyTop(int i) {
    for (int s = i; s < width; s++) {
      tops.set((i - first) * width + s, costs.asTuple(lane.get(i * width + s)));
    }
  }

  private void checkRow(int r, int last) {
    int row = r * width;
    long overLast = lane.maxRise(row + far, lane, last * width + far, width - far);
    for (int i = first; i <= last && i < r && i < end; i++) {
      int top = (i - first) * width;
      long pivot = lane.get(i * width + i) + costs.margin();
      long tuple = costs.asTuple(lane.get(row + i));
      boolean farCleared =
          far == width || lane.plus(pivot, lane.plus(overLast, farRises[i - first])) <= tuple;
      long rise = lane.maxRise(row + i + 1, tops, top + i + 1, (farCleared ? far : width) - i - 1);
      if (lane.plus(pivot, rise) > tuple) {
        findExactly(i, r, pivot, tuple);
      }
    }
  }

  private void findExactly(int i, int r, long pivot, long tuple) {
    int[] found = new int[width];
    int count =
        lane.above(
            r * width + i + 1,
            pivot,
            tops,
            (i - first) * width + i + 1,
            tuple,
            width - i - 1,
            found);
    for (int j = 0; j < count; j++) {
      int s = i + 1 + found[j];
      long[] cells = cube.cells(0, i * width + i, r * width + s, i * width + s, r * width + i);
      ticker.tick(64);
      if (costs.exceeds(cells[0], cells[1], cells[2], cells[3])) {
        label = new Label(cells[0], cells[2], cells[3]);
        end = i;
        return;
      }
    }
  }
}
