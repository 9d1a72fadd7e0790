package org.monge.internal.generate;

import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/** Generates squared distances between groups of three equal slices. */
final class Ties extends Family {
  private static final int COPIES = 3;

  Ties() {
    super("ties", "squared distances with each slice three times over; Monge");
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    return (row, count, words) -> {
      RowIndices groups = row.moved(axis -> row.index(axis) / COPIES);
      for (int t = 0; t < count; t++) {
        words[t] = SCALE * groups.squaredDistance((int) words[t] / COPIES);
      }
    };
  }
}
