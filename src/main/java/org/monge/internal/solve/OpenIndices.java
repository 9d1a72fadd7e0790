package org.monge.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;

/** The indices that no chosen cell holds. */
final class OpenIndices {
  private final Shape shape;
  private final BitSet[] open;
  private final int shortest;

  OpenIndices(Shape shape) {
    this.shape = shape;
    this.open = new BitSet[shape.axes()];
    int axis = 0;
    for (int k = 0; k < open.length; k++) {
      open[k] = new BitSet();
      open[k].set(0, shape.size(k));
      axis = shape.size(k) < shape.size(axis) ? k : axis;
    }
    this.shortest = axis;
  }

  /** Chooses a cell, or takes the choice back. */
  void flip(long cell) {
    for (int k = 0; k < open.length; k++) {
      open[k].flip(shape.index(cell, k));
    }
  }

  /** The open indices of each axis, in rising order. */
  int[][] lists() {
    return Arrays.stream(open).map(axis -> axis.stream().toArray()).toArray(int[][]::new);
  }

  /** The cells that hold an index of the shortest axis, and open indices elsewhere. */
  long[] slice(int index) {
    int[][] lists = lists();
    lists[shortest] = new int[] {index};
    return Boxes.cells(shape, lists);
  }
}
