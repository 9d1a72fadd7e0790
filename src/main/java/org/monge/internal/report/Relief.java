package org.monge.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.Cell;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;

/**
 * Holds an array's levels with the slice constants taken out. The constants change no verdict, but
 * are often far larger than the structure, and would paint a heat map in stripes.
 */
final class Relief {
  /**
   * The repeated fit of an array with gaps may visit this many cells, which takes a second or two.
   */
  private static final long WORK = 200_000_000;

  private static final int MOST_ROUNDS = 50;
  private static final int FITTED_CELLS = 1 << 23;

  private final Shape shape;
  private final Levels levels;
  private final double[][] constants;
  private boolean hasGaps;

  /** For each axis, these are the indices on which the constants of the other axes are fitted. */
  private final int[][] fitted;

  /** The constants are chosen to put the marked cells at level 0. */
  Relief(Shape shape, Levels levels, List<Cell> marks) {
    this.shape = shape;
    this.levels = levels;
    this.constants = new double[shape.axes()][];
    Arrays.setAll(constants, k -> new double[shape.size(k)]);
    this.fitted = new int[shape.axes()][];
    // A large array is fitted on evenly spaced indices, so that a page costs no pass over it.
    double perSlice = (double) FITTED_CELLS / Arrays.stream(shape.sizes()).max().orElseThrow();
    int most =
        shape.cellCount() <= FITTED_CELLS
            ? Integer.MAX_VALUE
            : (int) Math.max(1, Math.pow(perSlice, 1.0 / (shape.axes() - 1)));
    for (int k = 0; k < fitted.length; k++) {
      long size = shape.size(k);
      int count = (int) Math.min(size, most);
      fitted[k] = IntStream.range(0, count).map(i -> (int) (i * size / count)).toArray();
    }
    if (levels.isAdditive()) {
      fit();
      anchor(marks);
    }
  }

  /** Returns NaN for a forbidden cell, and an infinity for an outlier. */
  double of(long cell) {
    double level = levels.of(cell);
    if (!Levels.isOrdinary(level)) {
      return level * Double.POSITIVE_INFINITY;
    }
    for (int k = 0; k < constants.length; k++) {
      level -= constants[k][shape.index(cell, k)];
    }
    return level;
  }

  /**
   * Fits the constants by least squares, one axis at a time. One round is exact unless cells are
   * left out.
   */
  private void fit() {
    long rounds =
        Math.max(
            2,
            Math.min(MOST_ROUNDS, WORK / Math.min(FITTED_CELLS, shape.cellCount()) / shape.axes()));
    for (int round = 0; round == 0 || (hasGaps && round < rounds); round++) {
      for (int k = 0; k < constants.length; k++) {
        centre(k);
      }
    }
  }

  private void centre(int axis) {
    int last = constants.length - 1;
    double[] along = constants[last];
    double[] sums = new double[shape.size(axis)];
    int[] counts = new int[sums.length];
    int[][] box = fitted.clone();
    box[axis] = Ints.range(sums.length);
    for (long row : Boxes.cells(shape, Arrays.copyOf(box, last))) {
      double shared = 0;
      for (int k = 0; k < last; k++) {
        shared += constants[k][shape.index(row, k)];
      }
      int index = shape.index(row, axis);
      for (int i : box[last]) {
        double level = levels.of(row + i);
        if (Levels.isOrdinary(level)) {
          sums[axis == last ? i : index] += level - shared - along[i];
          counts[axis == last ? i : index]++;
        } else {
          hasGaps = true;
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      constants[axis][i] += sums[i] / Math.max(1, counts[i]);
    }
  }

  /**
   * Centred, a Monge array is a saddle. Sharing each marked cell's level among its d slices turns
   * that into a valley along the diagonal. Unmarked slices continue the last mark's share.
   */
  private void anchor(List<Cell> marks) {
    double[][] shares = new double[constants.length][];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = new double[shape.size(k)];
      Arrays.fill(shares[k], Double.NaN);
    }
    double share = 0;
    for (Cell mark : marks) {
      double level = of(shape.number(mark.indices()));
      share = Double.isFinite(level) ? level / shares.length : share;
      for (int k = 0; k < shares.length; k++) {
        shares[k][mark.index(k)] = share;
      }
    }
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < shares[k].length; i++) {
        constants[k][i] += Double.isNaN(shares[k][i]) ? share : shares[k][i];
      }
    }
  }
}
