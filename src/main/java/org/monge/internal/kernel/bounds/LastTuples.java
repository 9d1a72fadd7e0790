package org.monge.internal.kernel.bounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Ranks the tuples of a split's last block, worst first.
 *
 * <p>A covering that lacks only this tuple z has a completion made of the others' whole tuples and
 * z with their remnant m put in. So only the z where that entry rises far enough above z can be in
 * a violated covering. The gain of m is the first rise in this order; the order has the others too.
 */
final class LastTuples {
  /**
   * Holds the tuples in about falling order of their rise, and the highest rise from each place on.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Ranking(int[] offsets, long[] rises) {}

  private final Pivot pivot;
  private final int[] tuples;
  private final long cost;
  private final Map<Integer, Ranking> rankings = new HashMap<>();

  LastTuples(Pivot pivot, int block) {
    this.pivot = pivot;
    this.tuples = pivot.points(pivot.all ^ block);
    this.cost = 2L * tuples.length * pivot.points(block).length;
  }

  /** Estimates what ranking the tuples for every remnant costs, in looks at a tuple. */
  long cost() {
    return cost;
  }

  /** Returns the ranking for a remnant, given by its offset. */
  Ranking ranking(int remnant) {
    return rankings.computeIfAbsent(remnant, this::rank);
  }

  private Ranking rank(int remnant) {
    long[] keys = new long[tuples.length];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToIntBits((float) -rise(tuples[i], remnant));
      keys[i] = (long) (bits ^ ((bits >> 31) >>> 1)) << Integer.SIZE | tuples[i];
    }
    Arrays.sort(keys);
    Ranking ranking = new Ranking(new int[keys.length], new long[keys.length]);
    long highest = Long.MIN_VALUE;
    for (int i = keys.length - 1; i >= 0; i--) {
      ranking.offsets()[i] = (int) keys[i];
      highest = Math.max(highest, rise((int) keys[i], remnant));
      ranking.rises()[i] = highest;
    }
    pivot.ticker.tick(keys.length);
    return ranking;
  }

  private long rise(int tuple, int remnant) {
    return pivot.lane.maxRise(pivot.origin + tuple + remnant, pivot.lane, pivot.origin + tuple, 1);
  }
}
