package org.monge.internal.generate;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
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
  Layer layer(Shape shape, Dice dice) {
    int from = shape.diagonal() - CORNER;
    IntToLongFunction corner = stuckCorner(shape, dice);
    return (row, count, words) -> {
      for (int t = 0; t < count; t++) {
        int column = (int) words[t];
        if (row.least(column) < from) {
          words[t] = Banded.entry(row, column, dice);
        } else {
          int place = 0;
          for (int k = 0; k < shape.axes(); k++) {
            place = place * CORNER + row.index(k, column) - from;
          }
          words[t] = corner.applyAsLong(place);
        }
      }
    };
  }

  /** Returns the corner's costs by their row-major place in it. They are drawn after all others. */
  private static IntToLongFunction stuckCorner(Shape shape, Dice dice) {
    int axes = shape.axes();
    int cells = 1 << (2 * axes);
    // Random costs seldom have a valid pivot, and the more axes the rarer, so few draws are needed.
    for (long drawn = shape.cellCount(); ; drawn += cells) {
      long skipped = drawn;
      IntToLongFunction corner = place -> -1 - dice.peek(skipped + place, SCALE / 2);
      if (IntStream.range(0, cells).allMatch(pivot -> isBlocked(corner, axes, pivot))) {
        return corner;
      }
    }
  }

  /**
   * Tells whether a q = 2 covering of the cell is violated; a few tries find one, whatever d is. A
   * corner cell's number has two bits to an axis, so a split is a mask and an opposite cell is an
   * XOR.
   */
  private static boolean isBlocked(IntToLongFunction corner, int axes, int pivot) {
    int cells = 1 << (2 * axes);
    int lowBits = (cells - 1) / 3;
    for (int step = lowBits; step < cells; step++) {
      if (((step | step >> 1) & lowBits) != lowBits) {
        continue;
      }
      int opposite = pivot ^ step;
      long total = corner.applyAsLong(pivot) + corner.applyAsLong(opposite);
      for (int split = 1; split < 1 << (axes - 1); split++) {
        int part = step & mask(split);
        if (total > corner.applyAsLong(pivot ^ part) + corner.applyAsLong(opposite ^ part)) {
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
