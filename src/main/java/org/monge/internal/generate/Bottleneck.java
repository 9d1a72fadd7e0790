package org.monge.internal.generate;

import java.util.Arrays;
import org.monge.array.Algebra;
import org.monge.internal.run.Dice;

/**
 * Each index has a random weight, and a cell costs the largest weight·(index - its least index).
 *
 * <p>Any index of a completion also lies in a tuple of the covering, whose least index is the
 * pivot's and so smaller. That tuple costs at least one unit more, which covers the noise: the
 * array is weak Monge under bottleneck. Uneven weights break the Monge property.
 */
final class Bottleneck extends Family {
  private static final int WEIGHTS = 8;

  Bottleneck() {
    super("bottleneck", "weighted spreads; weak Monge under bottleneck, not Monge");
  }

  @Override
  public Algebra algebra() {
    return Algebra.BOTTLENECK;
  }

  @Override
  void fill(Grid grid, Dice dice) {
    long[][] weights = new long[grid.shape().axes()][];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = new long[grid.shape().size(k)];
      Arrays.setAll(weights[k], i -> 1 + dice.below(WEIGHTS));
    }
    grid.fill(
        cell -> {
          int least = Distance.least(cell);
          long most = 0;
          for (int k = 0; k < cell.length; k++) {
            most = Math.max(most, weights[k][cell[k]] * (cell[k] - least));
          }
          return SCALE * most + dice.below(SCALE);
        });
  }
}
