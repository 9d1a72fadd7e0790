package org.monge.internal.generate;

import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/** Generates squared distances, with noise that widens with the spread of a cell's indices. */
final class Banded extends Family {
  Banded() {
    super("banded", "squared distances, noisier off the diagonal; weak Monge, not Monge");
  }

  static long entry(RowIndices row, int column, Dice dice) {
    return SCALE * row.squaredDistance(column)
        + dice.peek(row.number(column), 2 * SCALE * row.spread(column) + 1);
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return (row, count, words) -> {
      for (int t = 0; t < count; t++) {
        words[t] = entry(row, (int) words[t], dice);
      }
    };
  }
}
