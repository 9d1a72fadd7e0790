package org.monge.internal.generate;

import java.util.Arrays;
import org.monge.internal.run.Dice;

/**
 * Generates a negated distribution array: each 2×2 minor is a sum of densities, so it has one sign.
 */
final class Monge extends Family {
  Monge() {
    super("monge", "negated running sums of random digits; Monge");
  }

  @Override
  void fill(Grid grid, Dice dice) {
    long[] values = grid.values();
    Arrays.setAll(values, i -> -dice.below(10));
    for (int k = 0; k < grid.shape().axes(); k++) {
      int stride = grid.shape().stride(k);
      int length = stride * grid.shape().size(k);
      for (int block = 0; block < values.length; block += length) {
        for (int i = block + stride; i < block + length; i++) {
          values[i] += values[i - stride];
        }
      }
    }
  }
}
