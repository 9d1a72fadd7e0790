package org.monge.internal.generate;

import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/** Generates independent costs, with no structure. */
final class Uniform extends Family {
  Uniform() {
    super("random", "uniform costs below a million; not weak Monge, unless tiny");
  }

  @Override
  boolean hasSliceConstants() {
    return false;
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return (row, count, words) -> {
      for (int t = 0; t < count; t++) {
        words[t] = dice.peek(row.number((int) words[t]), 1_000_000);
      }
    };
  }
}
