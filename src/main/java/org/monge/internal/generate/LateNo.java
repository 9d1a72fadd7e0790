package org.monge.internal.generate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;
import org.monge.internal.run.Dice;

/**
 * Generates {@link Banded}, but the last four indices of each axis form a corner with no valid
 * pivot. The corner is cheaper than what it replaces, so the pivots before it stay forced.
 */
final class LateNo extends Family {
  private static final int CORNER = 4;

  LateNo() {
    super("late-no", "banded, but stuck on its last four indices; not weak Monge");
  }

  @Override
  void checkShape(Shape shape) {
    // Spare indices of a longer axis could lead a peel around the corner.
    if (!shape.isCubic() || shape.diagonal() < CORNER) {
      throw new BadInputException(
          "late-no needs axes of one size, at least " + CORNER + ", and the shape is " + shape);
    }
  }

  @Override
  void fill(Grid grid, Dice dice) {
    grid.fill(cell -> Banded.entry(cell, dice));
    int axes = grid.shape().axes();
    int[][] last = new int[axes][];
    int size = grid.shape().diagonal();
    Arrays.fill(last, IntStream.range(size - CORNER, size).toArray());
    int[] offsets = Ints.narrow(Boxes.cells(grid.shape(), last));
    long[] corner = new long[offsets.length];
    // Random costs seldom have a valid pivot, and the more axes the rarer, so few draws are needed.
    do {
      Arrays.setAll(corner, i -> -1 - dice.below(SCALE / 2));
    } while (!IntStream.range(0, corner.length).allMatch(v -> isBlocked(corner, axes, v)));
    for (int i = 0; i < offsets.length; i++) {
      grid.values()[offsets[i]] = corner[i];
    }
  }

  /**
   * Tells whether a q = 2 covering of the cell is violated; a few tries find one, whatever d is. A
   * corner cell's number has two bits to an axis, so a split is a mask and an opposite cell is an
   * XOR.
   */
  private static boolean isBlocked(long[] corner, int axes, int pivot) {
    int lowBits = (corner.length - 1) / 3;
    for (int step = lowBits; step < corner.length; step++) {
      if (((step | step >> 1) & lowBits) != lowBits) {
        continue;
      }
      int opposite = pivot ^ step;
      for (int split = 1; split < 1 << (axes - 1); split++) {
        int part = step & mask(split);
        if (corner[pivot] + corner[opposite] > corner[pivot ^ part] + corner[opposite ^ part]) {
          return true;
        }
      }
    }
    return false;
  }

  private static int mask(int split) {
    int mask = 0;
    for (int k = 0; split >> k != 0; k++) {
      mask |= (((split >> k) & 1) * 3) << (2 * k);
    }
    return mask;
  }
}
