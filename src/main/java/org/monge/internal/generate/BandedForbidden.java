package org.monge.internal.generate;

import java.util.Arrays;
import org.monge.array.Shape;
import org.monge.internal.array.RowFunction;
import org.monge.internal.run.Dice;

/**
 * Generates {@link Banded}, with each cell forbidden whose spread is above the 80th percentile. It
 * stays weak Monge: a completion's spread is below that of the covering's widest tuple.
 */
final class BandedForbidden extends Family {
  BandedForbidden() {
    super("banded-forbidden", "banded, with the outer fifth of the cells forbidden; weak Monge");
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return new AllowedBand(shape, dice, percentile(shape));
  }

  /** Returns the spread at rank 0.8·(cells - 1), rounded down. */
  private static int percentile(Shape shape) {
    long rank = 4 * (shape.cellCount() - 1) / 5;
    int low = 0;
    int high = longestFrom(shape, 0) - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cellsWithin(shape, middle) > rank) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Counts the cells of at most some spread, by their least index. Those with least index m lie in
   * the box from m to m + spread, and not in the box that starts at m + 1.
   */
  private static long cellsWithin(Shape shape, int spread) {
    int[] sizes = shape.sizes();
    long cells = 0;
    for (int least = shape.diagonal() - 1; least >= 0; least--) {
      long box = 1;
      long inner = 1;
      for (int size : sizes) {
        int side = Math.min(size - least, spread + 1);
        box *= side;
        inner *= side - 1;
      }
      cells += box - inner;
    }
    return cells;
  }

  /** Returns the greatest size among an axis and those after it, or 0 past the last axis. */
  private static int longestFrom(Shape shape, int axis) {
    return Arrays.stream(shape.sizes(), axis, shape.axes()).max().orElse(0);
  }

  /** Allows the cells up to some spread, with the entries of banded for the same seed. */
  private record AllowedBand(Shape shape, Dice dice, int widest) implements Layer {
    @Override
    public void fill(RowIndices row, int count, long[] words) {
      for (int t = 0; t < count; t++) {
        int column = (int) words[t];
        long entry = Banded.entry(row, column, dice);
        words[t] = row.spread(column) > widest ? RowFunction.INFINITY : entry;
      }
    }

    /** On each axis in turn, this takes the first position that leads to a forbidden cell. */
    @Override
    public long firstForbidden(Shuffle shuffle) {
      if (longestFrom(shape, 0) - 1 <= widest) {
        return -1;
      }
      int[] cell = new int[shape.axes()];
      int least = Integer.MAX_VALUE;
      int most = 0;
      for (int k = 0; k < cell.length; k++) {
        int top = longestFrom(shape, k + 1) - 1;
        int index = shuffle.index(k, 0);
        while (reach(Math.min(least, index), Math.max(most, index), cell.length - 1 - k, top)
            <= widest) {
          index = shuffle.index(k, ++cell[k]);
        }
        least = Math.min(least, index);
        most = Math.max(most, index);
      }
      return shape.number(cell);
    }

    /**
     * Returns the widest spread that some free axes can bring about, whose highest index is given.
     */
    private static int reach(int least, int most, int free, int top) {
      return free == 0 ? most - least : Math.max(most, free == 1 ? top - least : top);
    }
  }
}
