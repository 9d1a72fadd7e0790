package org.monge.internal.generate;

import org.monge.internal.run.Dice;

/** Generates squared distances between groups of three equal slices. */
final class Ties extends Family {
  private static final int COPIES = 3;

  Ties() {
    super("ties", "squared distances with each slice three times over; Monge");
  }

  @Override
  void fill(Grid grid, Dice dice) {
    int[] groups = new int[grid.shape().axes()];
    grid.fill(
        cell -> {
          for (int k = 0; k < groups.length; k++) {
            groups[k] = cell[k] / COPIES;
          }
          return SCALE * Distance.squared(groups);
        });
  }
}
