package org.monge.internal.generate;

import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/**
 * Generates a weak Monge array in which no pair of tuples is cleared by a transfer or a merge.
 *
 * <p>On the first three axes, a cell costs 0 if its least index comes three times, 3 if twice, and
 * 1 if once; further axes change nothing. Each slice then has a cell that rises by 2, against a
 * slack of 1. Yet the best completion of three tuples never costs more than they do, and for about
 * n³ of each pivot's coverings it costs the same. That depends only on the order of at most seven
 * indices, so the test of the 7×7×7 array proves it for all.
 */
final class Tight extends Family {
  private static final long[] COST_BY_REPEATS = {1, 3, 0};

  Tight() {
    super("tight", "weak Monge, with equalities among three tuples that no bound clears");
  }

  @Override
  void checkShape(Shape shape) {
    if (shape.axes() < 3) {
      throw new BadInputException("the family tight needs 3 or more axes");
    }
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return (row, count, words) -> {
      int first = row.index(0);
      int second = row.index(1);
      for (int t = 0; t < count; t++) {
        int third = row.index(2, (int) words[t]);
        int least = Math.min(first, Math.min(second, third));
        int repeats =
            (first == least ? 1 : 0) + (second == least ? 1 : 0) + (third == least ? 1 : 0);
        words[t] = SCALE * COST_BY_REPEATS[repeats - 1];
      }
    };
  }
}
