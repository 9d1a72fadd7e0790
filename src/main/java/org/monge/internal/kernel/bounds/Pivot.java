package org.monge.internal.kernel.bounds;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Shows one step of a {@link Cube} from its pivot, with the gains that the transfer bound needs.
 *
 * <p>Offsets here count from the pivot, so a tuple has index 0 exactly where it holds the pivot's.
 * A <em>point</em> of a block gives each of its axes an index from 1 up; points are numbered
 * row-major. The <em>gain</em> of a point x of block B is the most that any entry rises when the
 * pivot's indices on B are replaced by x.
 */
final class Pivot {
  final Cube cube;
  final Costs costs;
  final Lane lane;
  final Ticker ticker;
  final int axes;
  final int all;
  final int origin;
  final long value;

  /** For each axis, this counts the indices that are alive beside the pivot's. */
  final int[] others;

  /** With three axes, the pass for the gains also makes this table for the first two blocks. */
  final @Nullable Rises rises;

  private final Map<Integer, int[]> points = new HashMap<>();
  private final Map<Integer, Lane> gains = new HashMap<>();

  /** Changes the cube: steps must be taken in order. */
  Pivot(Cube cube, int step, Ticker ticker) {
    this.cube = cube;
    this.costs = cube.costs;
    this.lane = cube.lane;
    this.ticker = ticker;
    this.axes = cube.axes;
    this.all = (1 << axes) - 1;
    this.origin = cube.origin(step);
    this.value = lane.get(origin);
    this.others = new int[axes];
    for (int k = 0; k < axes; k++) {
      others[k] = cube.size(k) - step - 1;
    }
    // Cells that share an index with the pivot are read only as tuples, here and never after.
    for (int block = 1; costs.proxy().absorbing() && block < all; block++) {
      for (int point : points(block)) {
        lane.set(origin + point, costs.asTuple(get(point)));
      }
    }
    Lane[] ofAxes = new Lane[axes];
    this.rises = axes == 3 ? Rises.ofThreeAxes(this, ofAxes) : null;
    for (int k = 0; rises != null && k < axes; k++) {
      gains.put(1 << k, ofAxes[k]);
    }
  }

  long get(int offset) {
    return lane.get(origin + offset);
  }

  /** Returns the offset of each point of a block. */
  int[] points(int block) {
    int[] offsets = points.get(block);
    if (offsets == null) {
      offsets = new int[] {0};
      for (int k = 0; k < axes; k++) {
        if (Splits.holds(block, k)) {
          offsets = Ints.extend(offsets, 1, others[k], cube.strides[k]);
        }
      }
      points.put(block, offsets);
    }
    return offsets;
  }

  /** Writes the indices of an offset from a place on. */
  void decode(int offset, int[] indices, int at) {
    for (int k = 0; k < axes; k++) {
      indices[at + k] = offset / cube.strides[k];
      offset -= indices[at + k] * cube.strides[k];
    }
  }

  /** Returns the number of the point that a tuple's indices make on a block. */
  int number(int block, int[] indices, int at) {
    int number = 0;
    for (int rest = block; rest != 0; rest &= rest - 1) {
      int k = Integer.numberOfTrailingZeros(rest);
      number = number * others[k] + indices[at + k] - 1;
    }
    return number;
  }

  /**
   * Returns the gain of each point of a block. The first call takes a pass over the alive cells.
   */
  Lane gains(int block) {
    Lane gain = gains.get(block);
    if (gain == null) {
      gain = lane.filled(points(block).length, lane.lowest());
      int last = 1 << (axes - 1);
      int[] own = points(block & ~last);
      int[] rest = points(all & ~block & ~last);
      for (int x = 0; x < own.length; x++) {
        if ((block & last) == 0) {
          gain.set(x, maxRise(own[x], rest));
        } else {
          raise(gain, x, own[x], rest);
        }
        ticker.tick(rest.length * others[axes - 1]);
      }
      gains.put(block, gain);
    }
    return gain;
  }

  private long maxRise(int own, int[] rest) {
    long most = lane.lowest();
    for (int row : rest) {
      most =
          Math.max(
              most, lane.maxRise(origin + own + row + 1, lane, origin + row + 1, others[axes - 1]));
    }
    return most;
  }

  private void raise(Lane gain, int x, int own, int[] rest) {
    int width = others[axes - 1];
    for (int row : rest) {
      gain.raise(x * width, lane, origin + own + row + 1, get(row), width);
    }
  }

  /** Returns the label of a covering, given by its offsets. */
  Label label(int... covering) {
    return new Label(cube.cell(origin), cube.cells(origin, covering));
  }
}
