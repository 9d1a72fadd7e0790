package org.monge.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;

/**
 * Picks the cells that a page shows. A map spans the two longest axes, and the others pick its
 * slice.
 *
 * <p>A large array is thinned to evenly spaced positions, which bounds the size of the page.
 * Averaging blocks instead would blur a shuffled array into one flat colour.
 */
final class Sample {
  private static final int CELLS = 1_300_000;
  private static final int LONGEST_SIDE = 500;
  private static final int SHORTEST_SIDE = 48;

  private final Shape shape;
  private final List<Integer> axes = new ArrayList<>();
  private final int[][] positions;

  Sample(Shape shape) {
    this.shape = shape;
    IntStream.range(0, shape.axes()).forEach(axes::add);
    List<Integer> plane =
        axes.stream()
            .sorted(Comparator.comparingInt(k -> -shape.size(k)))
            .limit(2)
            .sorted()
            .toList();
    axes.removeAll(plane);
    axes.addAll(plane);
    int side = LONGEST_SIDE;
    int depth = LONGEST_SIDE;
    // Give up detail in the maps first, so that every slice can be picked for as long as possible.
    while (count(side, depth) > CELLS) {
      if (side > SHORTEST_SIDE) {
        side--;
      } else {
        depth--;
      }
    }
    positions = new int[shape.axes()][];
    for (int k = 0; k < positions.length; k++) {
      long size = shape.size(k);
      long count = Math.min(size, plane.contains(k) ? side : depth);
      positions[k] = new int[(int) count];
      Arrays.setAll(positions[k], i -> (int) ((2L * i + 1) * size / (2 * count)));
    }
  }

  private long count(int side, int depth) {
    long cells = 1;
    for (int i = 0; i < axes.size(); i++) {
      cells *= Math.min(shape.size(axes.get(i)), i < axes.size() - 2 ? depth : side);
    }
    return cells;
  }

  /** Returns the axes that pick a slice, then that of the rows, then that of the columns. */
  List<Integer> axes() {
    return axes;
  }

  boolean isWhole() {
    return Arrays.stream(positions).mapToLong(axis -> axis.length).reduce(1, (a, b) -> a * b)
        == shape.cellCount();
  }

  int[] positions(int axis) {
    return positions[axis];
  }

  /** Returns the indices at the shown positions of a reordered axis. */
  int[] indices(int axis, Order order) {
    int[] permutation = order.permutation(axis);
    return Arrays.stream(positions[axis]).map(position -> permutation[position]).toArray();
  }

  /**
   * Returns one view's cells, slice by slice. Both views list the same slices, in their new order.
   */
  long[] cells(Order order, boolean reordered) {
    long[] cells = {0};
    for (int i = 0; i < axes.size(); i++) {
      int k = axes.get(i);
      int[] indices = reordered || i < axes.size() - 2 ? indices(k, order) : positions[k];
      cells = Boxes.extend(cells, Boxes.steps(shape, k, indices));
    }
    return cells;
  }
}
