package org.monge.internal.array;

import java.io.Serializable;

/** Computes the words of an array from its indices. It may be called from many threads. */
public interface RowFunction extends Serializable {
  /** This word stands for {@code inf}. Its negative, or anything less, stands for {@code -inf}. */
  long INFINITY = Long.MAX_VALUE;

  /** Returns 1 for the word of {@code inf}, -1 for a word of {@code -inf}, and otherwise 0. */
  static int signOf(long word) {
    return word == INFINITY ? 1 : word <= -INFINITY ? -1 : 0;
  }

  /**
   * Puts the words of some cells of one row at the start of a buffer.
   *
   * @param cell must not be changed; its last index is added to each of the columns
   */
  void fill(int[] cell, int[] columns, int count, long[] words);
}
