package org.monge.internal.generate;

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
  void fill(Grid grid, Dice dice) {
    long range = LEVEL / (grid.shape().axes() - 1);
    grid.fill(cell -> Distance.spread(cell) == 0 ? 0 : LEVEL + dice.below(range));
  }
}
