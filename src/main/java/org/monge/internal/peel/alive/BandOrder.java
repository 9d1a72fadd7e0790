package org.monge.internal.peel.alive;

import java.util.Arrays;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Guesses the order of an array with forbidden cells from where they lie. A sample of the costs
 * says little of a narrow band, but the end of a band is where slices have the fewest allowed
 * cells.
 *
 * <p>So it takes an index from each axis in turn: of those that share an allowed cell with the
 * index taken last, the one with the fewest such cells left. Scores break ties. It costs two
 * passes.
 */
final class BandOrder {
  private final Costs costs;
  private final Shape shape;
  private final Ticker ticker;

  /** For each axis, these are the indices not yet taken, by score. */
  private final int[][] left;

  private final int[][] allowed;

  /** For each index, this is the last turn that took an allowed cell from it. */
  private final int[][] touched;

  private int turn;

  private BandOrder(Costs costs, int[][] byScore, Ticker ticker) {
    this.costs = costs;
    this.shape = costs.shape();
    this.ticker = ticker;
    this.left = byScore.clone();
    this.allowed = new int[left.length][];
    this.touched = new int[left.length][];
    for (int k = 0; k < left.length; k++) {
      allowed[k] = new int[shape.size(k)];
      touched[k] = new int[shape.size(k)];
    }
    count(left, 1);
  }

  /** Refines an order of each axis. */
  static int[][] of(Costs costs, int[][] byScore, Ticker ticker) {
    BandOrder band = new BandOrder(costs, byScore, ticker);
    int[][] order = new int[byScore.length][];
    if (2 * band.next(0) > byScore[0].length) {
      // The band is taken from the far end of the scores, so ties must be too.
      Arrays.setAll(band.left, k -> Ints.reversed(byScore[k]));
    }
    int steps = costs.shape().diagonal();
    Arrays.setAll(order, k -> new int[byScore[k].length]);
    for (int step = 0; step < steps; step++) {
      for (int k = 0; k < order.length; k++) {
        order[k][step] = band.take(k);
      }
    }
    for (int k = 0; k < order.length; k++) {
      System.arraycopy(band.left[k], 0, order[k], steps, band.left[k].length);
    }
    return order;
  }

  /** Finds the place in its list of the index to take next. */
  private int next(int axis) {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int place = 0; place < left[axis].length; place++) {
      int index = left[axis][place];
      long key = (touched[axis][index] == turn ? 0 : 1L << Integer.SIZE) + allowed[axis][index];
      if (key < least) {
        least = key;
        best = place;
      }
    }
    return best;
  }

  private int take(int axis) {
    int place = next(axis);
    int index = left[axis][place];
    int[] rest = Arrays.copyOf(left[axis], left[axis].length - 1);
    System.arraycopy(left[axis], place + 1, rest, place, rest.length - place);
    turn++;
    left[axis] = new int[] {index};
    count(left, -1);
    left[axis] = rest;
    return index;
  }

  /** Adds or subtracts the allowed cells of a box. */
  private void count(int[][] box, int sign) {
    int last = box.length - 1;
    long forbidden = costs.proxy().forbidden();
    Lane values = costs.lane().filled(box[last].length, 0);
    for (long row : Boxes.cells(shape, Arrays.copyOf(box, last))) {
      int inRow = 0;
      costs.gather(row, 1, box[last], box[last].length, values, 0);
      for (int i = 0; i < box[last].length; i++) {
        if (values.get(i) != forbidden) {
          inRow++;
          note(last, box[last][i], sign);
        }
      }
      for (int k = 0; inRow > 0 && k < last; k++) {
        note(k, shape.index(row, k), sign * inRow);
      }
      ticker.tick(box[last].length);
    }
  }

  private void note(int axis, int index, int change) {
    allowed[axis][index] += change;
    touched[axis][index] = turn;
  }
}
