package org.monge.internal.generate;

import org.monge.array.Algebra;
import org.monge.array.Shape;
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
  Layer layer(Shape shape, Dice dice) {
    byte[][] weights = new byte[shape.axes()][];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = new byte[shape.size(k)];
      for (int i = 0; i < weights[k].length; i++) {
        weights[k][i] = (byte) (1 + dice.below(WEIGHTS));
      }
    }
    int last = weights.length - 1;
    return (row, count, words) -> {
      for (int t = 0; t < count; t++) {
        int column = (int) words[t];
        int least = row.least(column);
        int most = weights[last][column] * (column - least);
        for (int k = 0; k < last; k++) {
          most = Math.max(most, weights[k][row.index(k)] * (row.index(k) - least));
        }
        words[t] = SCALE * most + dice.peek(row.number(column), SCALE);
      }
    };
  }
}
