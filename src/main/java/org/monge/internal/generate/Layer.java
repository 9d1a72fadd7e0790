package org.monge.internal.generate;

/**
 * Computes a family's own entries, to which noise, slice constants and the shuffle are then
 * applied. Many threads may call it. Each family has a loop of its own, so that no cell costs a
 * virtual call.
 */
interface Layer {
  /** Replaces each of the first words, which is a column of the row, by the entry there. */
  void fill(RowIndices row, int count, long[] words);

  /**
   * Returns the number of the first forbidden cell of the shuffled array, or -1 if there is none.
   */
  default long firstForbidden(Shuffle shuffle) {
    return -1;
  }
}
