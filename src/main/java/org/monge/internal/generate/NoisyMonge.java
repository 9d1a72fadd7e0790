package org.monge.internal.generate;

import java.math.BigDecimal;
import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/**
 * Generates squared distances, as a base for noise. Each adjacent 2×2 minor has a margin of 200,
 * and noise x takes at most 200·x off it, so the array is Monge up to noise 1 and fades from there.
 */
final class NoisyMonge extends Family {
  NoisyMonge() {
    super("noisy-monge", "squared distances plus noise; Monge up to noise 1, the default");
  }

  @Override
  public BigDecimal defaultNoise() {
    return BigDecimal.ONE;
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return (row, count, words) -> {
      for (int t = 0; t < count; t++) {
        words[t] = SCALE * row.squaredDistance((int) words[t]);
      }
    };
  }
}
