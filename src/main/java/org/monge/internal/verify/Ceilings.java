package org.monge.internal.verify;

import java.util.Arrays;
import org.monge.internal.array.Tiles;
import org.monge.internal.verify.keys.Costs;

/**
 * Holds a row of keys for each of some pivots, and bounds how far other rows rise above them. Each
 * few pivots share a reference row: a rise is at most that over the reference, plus the
 * reference's.
 */
final class Ceilings {
  private static final int GROUP = 16;

  /** The reference is first tried this many columns past its group. */
  private static final int NEAR = 24;

  final long[][] rows;
  private final boolean bottleneck;
  private final long none;
  private final long[] referenceRises;
  private final int group = scaled(GROUP);
  private final int near = scaled(NEAR);
  private final int width;
  private int count;

  /** Makes the rows. Column j is alive for pivot i if j ≥ i. */
  Ceilings(Costs costs, int pivots, int width, long key) {
    this.rows = new long[pivots][width];
    this.bottleneck = costs.bottleneck;
    this.none = costs.bottleneck ? costs.noRise() : 8 * costs.noRise();
    this.referenceRises = new long[pivots];
    this.width = width;
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, key));
  }

  /** Tiny tiles, which only tests use, get tiny groups too. */
  private static int scaled(int size) {
    return Math.min(size, Tiles.workingCells() + 1);
  }

  private int reference(int pivot) {
    return Math.min(count, pivot - pivot % group + group) - 1;
  }

  private int far(int pivot) {
    return Math.min(width, reference(pivot) + near);
  }

  /** Must be called once the first rows are set, before {@link #raise}. */
  void prepare(int pivots) {
    count = pivots;
    for (int i = 0; i < count; i++) {
      referenceRises[i] = rise(rows[reference(i)], rows[i], far(i), width);
    }
  }

  private long rise(long[] upper, long[] lower, int from, int to) {
    long most = none;
    if (bottleneck) {
      for (int j = from; j < to; j++) {
        most = upper[j] > lower[j] ? Math.max(most, upper[j]) : most;
      }
      return most;
    }
    for (int j = from; j < to; j++) {
      most = Math.max(most, upper[j] - lower[j]);
    }
    return most;
  }

  /**
   * Raises a value for each of the first pivots, from a place on, to the row's rise above its row.
   */
  void raise(long[] row, int pivots, long[] values, int at) {
    for (int first = 0; first < pivots; first += group) {
      int far = far(first);
      long over = rise(row, rows[reference(first)], far, width);
      for (int i = first; i < Math.min(pivots, first + group); i++) {
        long most = Math.max(values[at + i], rise(row, rows[i], i, far));
        long bound = bottleneck ? Math.max(over, referenceRises[i]) : over + referenceRises[i];
        values[at + i] = bound <= most ? most : Math.max(most, rise(row, rows[i], far, width));
      }
    }
  }
}
