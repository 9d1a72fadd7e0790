package org.monge.internal.kernel.bounds;

import org.monge.internal.kernel.Regrouping;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.lanes.Lane;

/**
 * Applies the transfer and merge bounds of {@link PairTable} to any p tuples of a covering under
 * way.
 *
 * <p>They are regrouped into p − 1 whole tuples and a remnant, which holds the pivot's indices on
 * all their blocks. With all q tuples the remnant is the pivot, and this is the inequality itself.
 */
final class Uncrossing {
  /** A bound that is still open after this many regroupings is given up; the search goes deeper. */
  private static final int TRIES = 48;

  private final Pivot pivot;
  private final Lane lane;
  private final int axes;
  private final int[] strides;
  private final int[] blocks;
  private final Lane[] gains;
  private final long error;
  private final long base;
  private final Regrouping[] regroupings;
  private final int[] remnant;

  /** These are the indices and the offset of the tuple chosen for each block. */
  final int[][] tuples;

  final int[] offsets;

  Uncrossing(Pivot pivot, int[] blocks) {
    this.pivot = pivot;
    this.lane = pivot.lane;
    this.axes = pivot.axes;
    this.strides = pivot.cube.strides;
    this.blocks = blocks;
    this.error = pivot.costs.proxy().error();
    this.base = pivot.value + pivot.costs.margin();
    this.gains = new Lane[blocks.length];
    this.regroupings = new Regrouping[blocks.length + 1];
    for (int l = 0; l < blocks.length; l++) {
      gains[l] = pivot.gains(blocks[l]);
      regroupings[l + 1] = new Regrouping(axes, l);
    }
    this.remnant = new int[axes];
    this.tuples = new int[blocks.length][axes];
    this.offsets = new int[blocks.length];
  }

  /**
   * Tells whether the tuples of two blocks can stand in one violated covering, as far as bounds
   * tell.
   */
  boolean pairIsOpen(int first, int second) {
    int[] x = tuples[first];
    int[] y = tuples[second];
    for (int k = 0; k < axes; k++) {
      if (x[k] == y[k]) {
        return false;
      }
    }
    long pair = lane.plus(pivot.get(offsets[first]), pivot.get(offsets[second]));
    int rest = pivot.all ^ blocks[first] ^ blocks[second];
    int swapped = 0;
    do {
      int m = 0;
      for (int k = 0; k < axes; k++) {
        remnant[k] = Splits.holds(swapped, k) ? Math.max(x[k], y[k]) : Math.min(x[k], y[k]);
        m += remnant[k] * strides[k];
      }
      int w = offsets[first] + offsets[second] - m;
      long merged = lane.plus(pivot.get(w), pivot.get(m));
      if (merged + error <= pair
          || lane.plus(pivot.get(w), transfer(rest)) <= pair
          || (merged - error < pair && mergesExactly(w, m, first, second))) {
        return false;
      }
      swapped = (swapped - rest) & rest;
    } while (swapped != 0);
    return true;
  }

  /** Rounded proxies cannot see a tie, and a Monge array is full of them. */
  private boolean mergesExactly(int w, int m, int first, int second) {
    Cube cube = pivot.cube;
    pivot.ticker.tick(64);
    return !pivot.costs.isWorse(
        cube.cells(pivot.origin, w, m), cube.cells(pivot.origin, offsets[first], offsets[second]));
  }

  /**
   * Returns the pivot's cost plus the gains of the remnant on the blocks that make up some axes.
   */
  private long transfer(int rest) {
    long total = base;
    for (int l = 0; l < blocks.length; l++) {
      if ((blocks[l] & rest) != 0) {
        total = lane.plus(total, gains[l].get(pivot.number(blocks[l], remnant, 0)));
      }
    }
    return total;
  }

  /** Tells whether the first p tuples can stand in one violated covering, as far as bounds tell. */
  boolean prefixIsOpen(int p) {
    int m = chooseRemnant(p, false);
    int rest = restAfter(p);
    long least = rest == 0 ? base : Math.min(transfer(rest), pivot.get(m) + error);
    long covering = total(p);
    return cheapest(p, least, covering, rest == 0 ? Long.MAX_VALUE : TRIES) > covering;
  }

  /** Returns the cost of the first p tuples. */
  long total(int p) {
    long total = 0;
    for (int l = 0; l < p; l++) {
      total = lane.plus(total, pivot.get(offsets[l]));
    }
    return total;
  }

  /**
   * Gives the remnant of the first p tuples the earliest index of each open axis, or the latest,
   * and leaves the others to be regrouped. Returns its offset.
   */
  int chooseRemnant(int p, boolean latest) {
    int rest = restAfter(p);
    int m = 0;
    for (int k = 0; k < axes; k++) {
      int kept = tuples[0][k];
      long[] column = regroupings[p].column(k);
      for (int l = 1; l < p; l++) {
        int other = tuples[l][k];
        boolean swap = (other < kept) != (latest && Splits.holds(rest, k));
        column[l - 1] = (long) (swap ? kept : other) * strides[k];
        kept = swap ? other : kept;
      }
      remnant[k] = kept;
      m += kept * strides[k];
    }
    return m;
  }

  /**
   * Returns the cost of the pivot, its margin, and a cheap regrouping of what {@link
   * #chooseRemnant} left.
   */
  long pivotWithWholes(int p) {
    return cheapest(p, base, Long.MIN_VALUE, TRIES);
  }

  /**
   * Returns the least cost of a start with the whole tuples of a regrouping. It stops at one low
   * enough.
   */
  private long cheapest(int p, long start, long enough, long tries) {
    Regrouping regrouping = regroupings[p];
    regrouping.start();
    long least = Long.MAX_VALUE;
    do {
      long total = start;
      for (long whole : regrouping.tuples()) {
        total = lane.plus(total, pivot.get((int) whole));
      }
      least = Math.min(least, total);
      pivot.ticker.tick(p);
    } while (least > enough && p > 2 && --tries > 0 && regrouping.next());
    return least;
  }

  private int restAfter(int p) {
    int rest = pivot.all;
    for (int l = 0; l < p; l++) {
      rest ^= blocks[l];
    }
    return rest;
  }

  /** Tells whether the tuple of a block shares no index with those before it. */
  boolean isApart(int p) {
    for (int l = 0; l < p; l++) {
      for (int k = 0; k < axes; k++) {
        if (tuples[l][k] == tuples[p][k]) {
          return false;
        }
      }
    }
    return true;
  }
}
