package org.monge.internal.arcs;

import java.util.Arrays;
import org.monge.internal.array.IntList;
import org.monge.internal.kernel.Completions;
import org.monge.internal.kernel.Regrouping;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Holds coverings against their completions, for the full graph.
 *
 * <p>It is made for coverings that come in runs and differ only on the last axis. The regroupings
 * of the other axes are tabled once for a run, so a completion then costs q − 1 loads.
 */
final class CompletionCounter {
  /** With more regroupings than this, most of a table would never be read. */
  private static final int TABLE = 256;

  private final Costs costs;
  private final Lane lane;
  private final int wholes;
  private final Completions plain;
  private final Regrouping outer;

  /**
   * This lists each order of the last axis's q − 1 indices in turn, or is empty if nothing is
   * tabled.
   */
  private final int[] orders;

  private final long[] rows;
  private int filled;

  CompletionCounter(Costs costs, int q, Ticker ticker) {
    int axes = costs.shape().axes();
    this.costs = costs;
    this.lane = costs.lane();
    this.wholes = q - 1;
    this.plain = new Completions(costs.shape(), costs, q, ticker);
    this.outer = new Regrouping(axes - 1, wholes);
    IntList all = new IntList();
    Regrouping permutations = new Regrouping(2, wholes);
    Arrays.setAll(permutations.column(1), i -> i);
    permutations.start();
    do {
      for (long position : permutations.tuples()) {
        all.add((int) position);
      }
    } while (permutations.next());
    boolean tabled =
        !costs.proxy().absorbing() && Math.pow((double) all.size() / wholes, axes - 2) <= TABLE;
    this.orders = tabled ? all.toArray() : new int[0];
    this.rows = new long[tabled ? TABLE * wholes : 0];
  }

  /** Starts a run: for each axis but the last, the covering's q − 1 other indices times stride. */
  void startRun(long[][] parts) {
    if (orders.length > 0) {
      for (int k = 0; k < parts.length - 1; k++) {
        System.arraycopy(parts[k], 0, outer.column(k), 0, wholes);
      }
      filled = 0;
      outer.start();
      do {
        System.arraycopy(outer.tuples(), 0, rows, filled, wholes);
        filled += wholes;
      } while (outer.next());
    }
  }

  /**
   * Tells whether the pivot is worse than a covering of the run with every completion.
   *
   * @param lasts the covering's other indices on the last axis
   */
  boolean isViolated(long pivot, long[] covering, long[] lasts) {
    if (orders.length == 0) {
      return plain.isViolated(pivot, covering);
    }
    long bar = costs.total(covering) + costs.proxy().allowance();
    long error = costs.proxy().error();
    long least = Long.MAX_VALUE;
    for (int row = 0; row < filled; row += wholes) {
      for (int order = 0; order < orders.length; order += wholes) {
        least = Math.min(least, side(pivot, row, order, lasts));
      }
      if (least - bar <= -error) {
        return false;
      }
    }
    return least - bar > error || plain.isViolated(pivot, covering);
  }

  /** Counts the completions with which the pivot is better than a covering of the run. */
  long countBetter(long pivot, long[] covering, long[] lasts) {
    long count = 0;
    if (orders.length == 0 || costs.proxy().error() > 0) {
      plain.start(pivot, covering);
      do {
        count += costs.exceeds(covering, plain.side()) ? 1 : 0;
      } while (plain.next());
      return count;
    }
    long bar = costs.total(covering) - costs.proxy().allowance();
    for (int row = 0; row < filled; row += wholes) {
      for (int order = 0; order < orders.length; order += wholes) {
        count += side(pivot, row, order, lasts) < bar ? 1 : 0;
      }
    }
    return count;
  }

  private long side(long pivot, int row, int order, long[] lasts) {
    long side = costs.value(pivot);
    for (int l = 0; l < wholes; l++) {
      side = lane.plus(side, costs.value(rows[row + l] + lasts[orders[order + l]]));
    }
    return side;
  }
}
