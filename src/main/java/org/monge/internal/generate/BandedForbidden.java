package org.monge.internal.generate;

import java.util.Arrays;
import org.monge.internal.run.Dice;

/**
 * Generates {@link Banded}, with each cell forbidden whose spread is above the 80th percentile. It
 * stays weak Monge: a completion's spread is below that of the covering's widest tuple.
 */
final class BandedForbidden extends Family {
  BandedForbidden() {
    super("banded-forbidden", "banded, with the outer fifth of the cells forbidden; weak Monge");
  }

  @Override
  void fill(Grid grid, Dice dice) {
    int widest = percentile(grid);
    grid.fill(
        cell -> {
          // Forbidden cells draw too, so the others equal those of banded with the same seed.
          long entry = Banded.entry(cell, dice);
          return Distance.spread(cell) > widest ? Grid.FORBIDDEN : entry;
        });
  }

  /**
   * Returns the spread at rank 0.8·(cells - 1), rounded down. It uses the grid as scratch space.
   */
  private static int percentile(Grid grid) {
    grid.fill(Distance::spread);
    int[] counts = new int[Arrays.stream(grid.shape().sizes()).max().orElseThrow()];
    for (long spread : grid.values()) {
      counts[(int) spread]++;
    }
    long rank = 4L * (grid.shape().cells() - 1) / 5;
    int spread = 0;
    for (long seen = counts[0]; seen <= rank; seen += counts[spread]) {
      spread++;
    }
    return spread;
  }
}
