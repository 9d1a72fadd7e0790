package org.monge.internal.peel.alive;

import java.util.Arrays;
import org.monge.internal.array.Boxes;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;

/**
 * Guesses the next pivot of a large array from a small box: the next few indices in the visiting
 * order, and the farthest one. Looking at whole slices would take the driver many passes.
 */
public final class NearGuess {
  private static final int MOST_CELLS = 8000;

  private final Costs costs;
  private final Lane lane;
  private final Alive alive;
  private final int axes;
  private final int side;
  private final int[] sizes;
  private final int[] strides;
  private final Lane box;

  public NearGuess(Costs costs, Alive alive) {
    this.costs = costs;
    this.lane = costs.lane();
    this.alive = alive;
    this.axes = costs.shape().axes();
    this.side = axes == 2 ? 12 : 6;
    this.sizes = new int[axes];
    this.strides = new int[axes];
    this.box = lane.filled((int) Math.min(MOST_CELLS, Math.pow(side, axes)), 0);
  }

  /** Returns the first cell that no two tuples in the box block, or -1 if there is none. */
  public long guess(boolean backwards) {
    if (Math.pow(side, axes) > MOST_CELLS) {
      return -1;
    }
    int[][] indices = new int[axes][];
    int cells = 1;
    for (int k = axes - 1; k >= 0; k--) {
      int[] all = alive.indices(k);
      indices[k] = new int[Math.min(side, all.length)];
      for (int i = 0; i < indices[k].length; i++) {
        int position = i == side - 1 ? all.length - 1 : i;
        indices[k][i] = all[backwards ? all.length - 1 - position : position];
      }
      sizes[k] = indices[k].length;
      strides[k] = cells;
      cells *= sizes[k];
    }
    long[] rows = Boxes.cells(costs.shape(), Arrays.copyOf(indices, axes - 1));
    int width = sizes[axes - 1];
    for (int row = 0; row < rows.length; row++) {
      costs.gather(rows[row], 1, indices[axes - 1], width, box, row * width);
    }
    for (int cell = 0; cell < cells; cell++) {
      if (isNear(cell) && !isBlocked(cell, axes - 1, new int[1 << axes])) {
        return rows[cell / width] + indices[axes - 1][cell % width];
      }
    }
    return -1;
  }

  private boolean isNear(int cell) {
    boolean near = true;
    for (int k = 0; k < axes; k++) {
      near &= cell / strides[k] % sizes[k] < side - 1;
    }
    return near;
  }

  /**
   * Tries the corners, by choosing their indices from an axis down, the farthest first.
   *
   * @param moves for each set of the chosen axes, how far the corner's indices on it move a cell
   */
  private boolean isBlocked(int cell, int axis, int[] moves) {
    int sets = 1 << (axes - 1 - axis);
    if (axis < 0) {
      long own = lane.plus(box.get(cell), box.get(cell + moves[sets - 1]));
      long slack = costs.proxy().allowance() + costs.proxy().error();
      for (int set = 1; set < sets / 2; set++) {
        long x = costs.asTuple(box.get(cell + moves[set]));
        long y = costs.asTuple(box.get(cell + moves[sets - 1 - set]));
        if (own > lane.plus(x, y) + slack) {
          return true;
        }
      }
      return false;
    }
    int own = cell / strides[axis] % sizes[axis];
    for (int index = sizes[axis] - 1; index >= 0; index--) {
      for (int set = 0; set < sets; set++) {
        moves[sets + set] = moves[set] + (index - own) * strides[axis];
      }
      if (index != own && isBlocked(cell, axis - 1, moves)) {
        return true;
      }
    }
    return false;
  }
}
