package org.monge.internal.generate;

import org.monge.internal.run.Dice;

/** Generates squared distances, with noise that widens with the spread of a cell's indices. */
final class Banded extends Family {
  Banded() {
    super("banded", "squared distances, noisier off the diagonal; weak Monge, not Monge");
  }

  static long entry(int[] cell, Dice dice) {
    return SCALE * Distance.squared(cell) + dice.below(2 * SCALE * Distance.spread(cell) + 1);
  }

  @Override
  void fill(Grid grid, Dice dice) {
    grid.fill(cell -> entry(cell, dice));
  }
}
