package org.monge.internal.peel;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.monge.array.Shape;

/**
 * Holds the bans in force.
 *
 * @param boxes each has a set of indices for every axis, and bans the cells that those span
 */
record Bans(Shape shape, List<BitSet[]> boxes) implements Serializable {
  /** Bans a cell, and those that have a copy of its index in place of any of them. */
  void add(long cell, List<List<Integer>> copies) {
    BitSet[] box = new BitSet[copies.size()];
    for (int k = 0; k < box.length; k++) {
      box[k] = new BitSet();
      box[k].set(shape.index(cell, k));
      for (int index : copies.get(k)) {
        box[k].set(index);
      }
    }
    boxes.add(box);
  }

  boolean holds(long cell) {
    if (boxes.isEmpty()) {
      return false;
    }
    int[] indices = shape.indices(cell);
    for (int i = boxes.size() - 1; i >= 0; i--) {
      BitSet[] box = boxes.get(i);
      int k = 0;
      while (k < box.length && box[k].get(indices[k])) {
        k++;
      }
      if (k == box.length) {
        return true;
      }
    }
    return false;
  }
}
