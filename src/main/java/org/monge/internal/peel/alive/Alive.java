package org.monge.internal.peel.alive;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.IntList;
import org.monge.internal.array.Ints;
import org.monge.internal.kernel.Splits;

/** Holds the indices not yet peeled. Lists of them follow a fixed visiting order of each axis. */
public final class Alive implements Serializable {
  private static final long serialVersionUID = 1L;
  private final Shape shape;
  private final int[][] order;
  private final boolean[][] alive;
  private final int[][] lists;

  /** This has a bit for each axis whose list is out of date. */
  private int stale = -1;

  private int peeled;
  private long changes;

  /** Starts with every index alive, in a visiting order. */
  public Alive(Shape shape, int[][] order) {
    this.shape = shape;
    this.order = order;
    this.alive = new boolean[order.length][];
    this.lists = new int[order.length][];
    for (int k = 0; k < order.length; k++) {
      alive[k] = new boolean[shape.size(k)];
      Arrays.fill(alive[k], true);
    }
  }

  /** Starts with every index alive, in the order as given, and then peels some pivots. */
  public Alive(Shape shape, long... pivots) {
    this(shape, Ints.permutations(Order.identity(shape)));
    for (long pivot : pivots) {
      peel(pivot);
    }
  }

  public Shape shape() {
    return shape;
  }

  public void peel(long cell) {
    mark(cell, false);
    peeled++;
  }

  /** Undoes a peel. */
  public void restore(long cell) {
    mark(cell, true);
    peeled--;
  }

  private void mark(long cell, boolean value) {
    for (int k = 0; k < alive.length; k++) {
      alive[k][shape.index(cell, k)] = value;
    }
    changes++;
    stale = -1;
  }

  /** Returns how many indices the shortest axis has left. */
  public int shortest() {
    return shape.diagonal() - peeled;
  }

  /** Returns the first of the shortest axes. */
  public int shortestAxis() {
    int axis = 0;
    while (shape.size(axis) > shape.diagonal()) {
      axis++;
    }
    return axis;
  }

  /** Grows with each change, so that a cache can tell that it is stale. */
  long changes() {
    return changes;
  }

  public boolean holds(int axis, int index) {
    return alive[axis][index];
  }

  public boolean holds(long cell) {
    for (int k = 0; k < alive.length; k++) {
      if (!alive[k][shape.index(cell, k)]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the alive indices of an axis, for reading only. */
  public int[] indices(int axis) {
    if (Splits.holds(stale, axis)) {
      int[] list = new int[shape.size(axis) - peeled];
      int count = 0;
      for (int index : order[axis]) {
        if (alive[axis][index]) {
          list[count++] = index;
        }
      }
      lists[axis] = list;
      stale ^= 1 << axis;
    }
    return lists[axis];
  }

  /** Returns the alive indices of every axis. */
  public int[][] indices() {
    int[][] all = new int[alive.length][];
    for (int k = 0; k < all.length; k++) {
      all[k] = indices(k);
    }
    return all;
  }

  /** Lists the cells that hold one index of an axis, and alive indices on the other axes. */
  public long[] slice(int axis, int index) {
    int[][] box = indices();
    box[axis] = new int[] {index};
    return Boxes.cells(shape, box);
  }

  /** Returns the cell made of each axis's first alive index, or of its last. */
  public long end(boolean last) {
    long cell = 0;
    for (int k = 0; k < alive.length; k++) {
      int[] list = indices(k);
      cell += list[last ? list.length - 1 : 0] * shape.longStride(k);
    }
    return cell;
  }

  /**
   * Tells whether a cell's slice comes after the middle one of those alive, in the visiting order.
   */
  public boolean isLate(long cell) {
    int own = shape.index(cell, 0);
    int middle = indices(0)[indices(0).length / 2];
    int place = 0;
    while (order[0][place] != own && order[0][place] != middle) {
      place++;
    }
    return order[0][place] == middle;
  }

  /** Lists, for each axis, the indices of the given cells in turn and then the other alive ones. */
  public int[][] ledBy(long... cells) {
    int[][] led = new int[alive.length][];
    for (int k = 0; k < led.length; k++) {
      boolean[] placed = new boolean[shape.size(k)];
      IntList list = new IntList();
      for (long cell : cells) {
        list.add(shape.index(cell, k));
        placed[shape.index(cell, k)] = true;
      }
      for (int index : indices(k)) {
        if (!placed[index]) {
          list.add(index);
        }
      }
      led[k] = list.toArray();
    }
    return led;
  }

  /**
   * Does as {@link #ledBy} does, with the other indices from the end of the visiting order at which
   * the last cell lies. The bounds on a pivot work best if the indices nearest to it come first.
   */
  public int[][] following(long... cells) {
    int[][] led = ledBy(cells);
    for (int k = 0; isLate(cells[cells.length - 1]) && k < led.length; k++) {
      for (int low = cells.length, high = led[k].length - 1; low < high; low++, high--) {
        Ints.swap(led[k], low, high);
      }
    }
    return led;
  }

  /** Counts the alive cells. */
  public long cells() {
    long cells = 1;
    for (int k = 0; k < alive.length; k++) {
      cells *= shape.size(k) - peeled;
    }
    return cells;
  }

  /** Returns a value that is equal for equal sets of alive indices. */
  public BitSet key() {
    BitSet key = new BitSet();
    int bit = 0;
    for (boolean[] axis : alive) {
      for (boolean isAlive : axis) {
        key.set(bit++, !isAlive);
      }
    }
    return key;
  }
}
