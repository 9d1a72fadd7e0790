package org.monge.internal.generate;

import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/**
 * Generates a zero diagonal among costs from L to L·d/(d-1). A completion has one cell fewer than
 * its covering, which outweighs the noise.
 */
final class Planted extends Family {
  private static final long LEVEL = 100_000;

  Planted() {
    super("planted", "a cheap diagonal in level noise; weak Monge, with no other order");
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    long range = LEVEL / (shape.axes() - 1);
    long step = IntStream.range(0, shape.axes()).mapToLong(shape::longStride).sum();
    int diagonal = shape.diagonal();
    return (row, count, words) -> {
      // The cells of the diagonal draw nothing. The next of them lies in this row or a later one.
      long passed = Math.min(diagonal, (row.number(0) + step - 1) / step);
      long next = passed < diagonal ? passed * step : Long.MAX_VALUE;
      for (int t = 0; t < count; t++) {
        long cell = row.number((int) words[t]);
        long draws = cell - passed - (cell > next ? 1 : 0);
        words[t] = cell == next ? 0 : LEVEL + dice.peek(draws, range);
      }
    };
  }
}
