package org.monge.internal.peel.alive;

import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.kernel.proxy.Proxy;
import org.monge.internal.run.Ticker;

/**
 * Looks at the q = 2 coverings of one cell among the alive indices, in the array's own layout.
 *
 * <p>Such a covering is fixed by its opposite corner and a block. Here the block never holds the
 * last axis, so that the corner and one tuple run along rows while the other tuple stands still.
 */
public final class PairScan {
  private final Costs costs;
  private final Lane lane;
  private final Shape shape;
  private final Alive alive;
  private final Ticker ticker;
  private final int last;
  private final int width;

  /** At each position of a row, a tuple at or above this value takes no part. */
  private final Lane limits;

  private long limitsFor = -1;
  private @Nullable Label best;
  private long bestExcess;

  public PairScan(Costs costs, Alive alive, Ticker ticker) {
    this.costs = costs;
    this.lane = costs.lane();
    this.shape = costs.shape();
    this.alive = alive;
    this.ticker = ticker;
    this.last = shape.axes() - 1;
    this.width = shape.size(last);
    this.limits = lane.filled(width, 0);
  }

  /**
   * Finds the most violated label in the first slice of axis 0 whose corners give one. Its first
   * tuple lies in the pivot's slice.
   *
   * @param slices how many slices to look at
   * @param backwards whether to take them from the end of the visiting order
   */
  public @Nullable Label label(long pivot, int slices, boolean backwards) {
    best = null;
    int[] firsts = alive.indices(0);
    int own = shape.index(pivot, 0);
    long[] corners = rows(pivot, 0);
    setLimits(pivot, false);
    for (int i = 0; best == null && i < Math.min(slices, firsts.length); i++) {
      int slice = firsts[backwards ? firsts.length - 1 - i : i];
      for (int block = 1; slice != own && block < 1 << last; block++) {
        scanSlice(
            pivot,
            slice * shape.longStride(0),
            corners,
            (Splits.holds(block, 0) ? own : slice) * shape.longStride(0),
            rows(pivot, block));
      }
    }
    setLimits(pivot, true);
    return best;
  }

  private void scanSlice(long pivot, long slice, long[] corners, long tupleSlice, long[] tuples) {
    long side = costs.value(pivot) + costs.margin();
    for (int j = 0; j < corners.length; j++) {
      long corner = slice + corners[j];
      long running = tupleSlice + tuples[j];
      long still = pivot - running + corner;
      long bar = costs.asTuple(costs.value(still));
      long excess = lane.plus(side, costs.maxRise(corner, running, limits)) - bar;
      if (excess > 0 && (best == null || excess > bestExcess)) {
        scanRow(pivot, side, corner, running, still);
      }
    }
    ticker.tick(corners.length * width);
  }

  private void scanRow(long pivot, long side, long corner, long running, long still) {
    long bar = costs.value(still);
    int chosen = -1;
    long most = best == null ? 0 : bestExcess;
    for (int t = 0; t < width; t++) {
      long tuple = costs.value(running + t);
      long excess = lane.plus(side, costs.value(corner + t)) - lane.plus(tuple, bar);
      if (excess > most
          && tuple < limits.get(t)
          && costs.exceeds(pivot, corner + t, running + t, still)) {
        most = excess;
        chosen = t;
      }
    }
    if (chosen >= 0) {
      bestExcess = most;
      best =
          shape.index(still, 0) == shape.index(pivot, 0)
              ? new Label(pivot, still, running + chosen)
              : new Label(pivot, running + chosen, still);
    }
  }

  /** Tells whether every q = 2 inequality of a cell holds by more than the tolerance. */
  public boolean isStrict(long pivot) {
    int own = shape.index(pivot, 0);
    long[] corners = rows(pivot, 0);
    boolean strict = true;
    setLimits(pivot, false);
    for (int block = 1; strict && block < 1 << last; block++) {
      long[] tuples = rows(pivot, block);
      for (int slice : alive.indices(0)) {
        long tupleSlice = (Splits.holds(block, 0) ? own : slice) * shape.longStride(0);
        for (int j = 0; strict && slice != own && j < corners.length; j++) {
          strict =
              isStrict(pivot, slice * shape.longStride(0) + corners[j], tupleSlice + tuples[j]);
        }
        ticker.tick(corners.length * width);
      }
    }
    setLimits(pivot, true);
    return strict;
  }

  private boolean isStrict(long pivot, long corner, long running) {
    Proxy proxy = costs.proxy();
    long still = pivot - running + corner;
    if (!proxy.ranks() && !proxy.absorbing()) {
      long side = costs.value(pivot) + costs.maxRise(corner, running, limits);
      if (side + proxy.error() + proxy.allowance() < costs.value(still)) {
        return true;
      }
    }
    int own = shape.index(pivot, last);
    for (int t : alive.indices(last)) {
      if (t != own && !costs.exceeds(running + t, still, pivot, corner + t)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Lists where the rows of a slice start, one for each corner, with the pivot's indices on the
   * block.
   */
  private long[] rows(long pivot, int block) {
    long[] rows = {0};
    for (int k = 1; k < last; k++) {
      int own = shape.index(pivot, k);
      int[] indices = new int[alive.indices(k).length - 1];
      int count = 0;
      for (int index : alive.indices(k)) {
        if (index != own) {
          indices[count++] = Splits.holds(block, k) ? own : index;
        }
      }
      rows = Boxes.extend(rows, Boxes.steps(shape, k, indices));
    }
    return rows;
  }

  private void setLimits(long pivot, boolean pivotTakesPart) {
    long open = costs.proxy().forbidden();
    if (limitsFor != alive.changes()) {
      for (int t = 0; t < width; t++) {
        limits.set(t, alive.holds(last, t) ? open : lane.lowest());
      }
      limitsFor = alive.changes();
    }
    limits.set(shape.index(pivot, last), pivotTakesPart ? open : lane.lowest());
  }
}
