package org.monge.internal.generate;

import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/**
 * Generates a negated distribution array: each 2×2 minor is a sum of densities, so it has one sign.
 */
final class Monge extends Family {
  Monge() {
    super("monge", "negated running sums of random digits; Monge");
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return new RunningSums(shape, dice, Runtime.getRuntime().maxMemory() / 4);
  }
}
