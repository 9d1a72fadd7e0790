package org.monge.internal.generate;

import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.run.Dice;

/** Says which index stands at each position of each axis. */
final class Shuffle {
  /** Leaves every axis as it is. */
  static final Shuffle NONE = new Shuffle(new int[0][]);

  private final int[][] orders;

  private Shuffle(int[][] orders) {
    this.orders = orders;
  }

  /** Draws an order for each axis, by the swaps of Fisher and Yates. */
  static Shuffle draw(Shape shape, Dice dice) {
    int[][] orders = new int[shape.axes()][];
    for (int k = 0; k < orders.length; k++) {
      orders[k] = Ints.range(shape.size(k));
      for (int i = 0; i < orders[k].length; i++) {
        Ints.swap(orders[k], i, (int) dice.below(i + 1L));
      }
    }
    return new Shuffle(orders);
  }

  int index(int axis, int position) {
    return orders.length == 0 ? position : orders[axis][position];
  }

  /** Puts the indices at the positions start + columns[t] at the start of a buffer. */
  void indices(int axis, int start, int[] columns, int count, long[] buffer) {
    if (orders.length == 0) {
      for (int t = 0; t < count; t++) {
        buffer[t] = (long) start + columns[t];
      }
      return;
    }
    int[] order = orders[axis];
    for (int t = 0; t < count; t++) {
      buffer[t] = order[start + columns[t]];
    }
  }
}
