package org.monge.internal.generate;

/** Measures how far a cell lies from the diagonal. */
final class Distance {
  private Distance() {}

  static int least(int[] cell) {
    int least = cell[0];
    for (int index : cell) {
      least = Math.min(least, index);
    }
    return least;
  }

  /** Returns the largest index minus the smallest. */
  static int spread(int[] cell) {
    int most = cell[0];
    for (int index : cell) {
      most = Math.max(most, index);
    }
    return most - least(cell);
  }

  /** Returns the sum of (a - b)² over all pairs of indices, which is d·Σa² - (Σa)². It is Monge. */
  static long squared(int[] cell) {
    long sum = 0;
    long squares = 0;
    for (long index : cell) {
      sum += index;
      squares += index * index;
    }
    return cell.length * squares - sum * sum;
  }
}
