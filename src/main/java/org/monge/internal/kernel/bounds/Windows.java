package org.monge.internal.kernel.bounds;

import java.util.Arrays;
import org.monge.internal.array.IntList;
import org.monge.internal.array.Ints;

/**
 * Cuts the alive indices around a pivot into boxes that fit in memory, such that each covering lies
 * in one of them. A covering has at most d − 1 other indices on an axis. So each axis is cut into
 * chunks, and a box takes d − 1 chunks of each. The chunks next to the pivot come first.
 */
final class Windows {
  private final int[][] order;
  private final int chunk;

  /** For each axis, these are the chunks of the present box, in rising order. */
  private final int[][] picks;

  private final int[] chunks;

  /**
   * Starts at the first box.
   *
   * @param order the alive indices of each axis, with the pivot's first
   * @param room the most cells of a box, which is exceeded only if no smaller box holds a covering
   */
  Windows(int[][] order, long room) {
    this.order = order;
    int shortest = Arrays.stream(order).mapToInt(indices -> indices.length).min().orElseThrow();
    int taken = Math.min(order.length, shortest) - 1;
    int size = Arrays.stream(order).mapToInt(indices -> indices.length).max().orElseThrow();
    while (size > 1 && cells(size, taken) > room) {
      size -= Math.max(1, size / 16);
    }
    this.chunk = size;
    this.chunks = new int[order.length];
    this.picks = new int[order.length][];
    for (int k = 0; k < order.length; k++) {
      chunks[k] = (order[k].length - 2) / chunk + 1;
      picks[k] = Ints.range(Math.min(taken, chunks[k]));
    }
  }

  private double cells(int size, int taken) {
    double cells = 1;
    for (int[] indices : order) {
      cells *= Math.min(indices.length, 1.0 + (double) size * taken);
    }
    return cells;
  }

  /** Returns the indices of the present box, with the pivot's first. */
  int[][] box() {
    int[][] box = new int[order.length][];
    for (int k = 0; k < box.length; k++) {
      IntList indices = new IntList();
      indices.add(order[k][0]);
      for (int pick : picks[k]) {
        for (int i = pick * chunk + 1; i < order[k].length && i <= (pick + 1L) * chunk; i++) {
          indices.add(order[k][i]);
        }
      }
      box[k] = indices.toArray();
    }
    return box;
  }

  /** Moves to the next box, or returns false after the last. */
  boolean next() {
    for (int k = order.length - 1; k >= 0; k--) {
      int[] own = picks[k];
      int slot = own.length - 1;
      while (slot >= 0 && own[slot] == chunks[k] - own.length + slot) {
        slot--;
      }
      int start = slot < 0 ? 0 : own[slot] + 1;
      for (int later = Math.max(slot, 0); later < own.length; later++) {
        own[later] = start++;
      }
      if (slot >= 0) {
        return true;
      }
    }
    return false;
  }
}
