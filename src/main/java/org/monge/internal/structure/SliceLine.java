package org.monge.internal.structure;

import java.util.function.IntBinaryOperator;
import org.monge.internal.array.Ints;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.run.Run;

/**
 * Orders the slices of one axis in one pass, on the assumption that the array is permuted Monge and
 * its algebra cancels.
 *
 * <p>The difference of two slices is then monotone in the true order of all other axes. So its
 * range, largest less smallest, adds up along the axis: the slices are points on a line, and those
 * at distance 0 are interchangeable. The pass measures each slice's distance from the first one.
 */
final class SliceLine implements IntBinaryOperator {
  private final Exchange exchange;
  private final View view;
  private final long[] slices;
  private final long origin;

  /**
   * For each slice, these are the places where its difference from the origin is largest and
   * smallest.
   */
  private final long[] top;

  private final long[] bottom;

  /**
   * For each slice, this is 1 on the side of the farthest one, -1 on the other, and 0 at the
   * origin.
   */
  private final byte[] side;

  SliceLine(Exchange exchange, View view, int axis, Run run) {
    this.exchange = exchange;
    this.view = view;
    this.slices = view.steps(axis);
    this.origin = slices[0];
    SliceExtremes.Extremes places = SliceExtremes.of(exchange, view, axis, run);
    this.top = places.top();
    this.bottom = places.bottom();
    this.side = new byte[slices.length];

    int farthest = 0;
    for (int r = 1; r < slices.length; r++) {
      farthest = compareDistances(r, farthest) > 0 ? r : farthest;
    }
    for (int r = 1; r < slices.length; r++) {
      side[r] = sideOf(r, farthest);
    }
  }

  /** Returns the positions of the axis, from one end of the line to the other. */
  int[] sorted() {
    int[] positions = Ints.range(slices.length);
    IntSort.sort(positions, this);
    return positions;
  }

  /** Counts the positions that are as far along the line as the one before. */
  int ties(int[] sorted) {
    int ties = 0;
    for (int i = 1; i < sorted.length; i++) {
      ties += applyAsInt(sorted[i - 1], sorted[i]) == 0 ? 1 : 0;
    }
    return ties;
  }

  @Override
  public int applyAsInt(int r, int s) {
    return side[r] != side[s] ? side[r] - side[s] : side[r] * compareDistances(r, s);
  }

  /** Returns the sign of the change in a slice's difference from the origin, between two places. */
  private int rise(int r, long from, long to) {
    return SliceExtremes.rise(exchange, slices[r], origin, from, to);
  }

  private int compareDistances(int r, int s) {
    return exchange.compareFinite(
        new long[] {slices[r] + top[r], origin + bottom[r], slices[s] + bottom[s], origin + top[s]},
        new long[] {
          slices[r] + bottom[r], origin + top[r], slices[s] + top[s], origin + bottom[s]
        });
  }

  /**
   * Finds two places that differ on one axis, so are comparable in any order, and between which the
   * slice's difference changes. The farthest slice changes the same way just if it is on that side.
   */
  private byte sideOf(int r, int farthest) {
    long from = bottom[r];
    for (int k = 0; k < view.axes(); k++) {
      long to = from - view.step(from, k) + view.step(top[r], k);
      int sign = rise(r, from, to);
      if (sign != 0) {
        return (byte) (rise(farthest, from, to) == sign ? 1 : -1);
      }
      from = to;
    }
    return 0;
  }
}
