package org.monge.internal.generate;

import java.util.Arrays;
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
  void fill(Grid grid, Dice dice) {
    Arrays.setAll(grid.values(), i -> dice.below(1_000_000));
  }
}
