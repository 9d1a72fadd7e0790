package org.monge.internal.array;

import java.io.Serializable;

/** Computes the words of an array from its indices. It may be called from many threads. */
public interface RowFunction extends Serializable {
  /** This word stands for {@code inf}. Its negative, or anything less, stands for {@code -inf}. */
  long INFINITY = Long.MAX_VALUE;

  /**
   * Puts the words of some cells into a buffer from a start on. They are the given cell, which must
   * not be changed, and those that follow it on the last axis.
   */
  void fill(int[] cell, int count, long[] words, int start);
}
