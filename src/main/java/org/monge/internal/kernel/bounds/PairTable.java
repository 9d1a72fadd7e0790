package org.monge.internal.kernel.bounds;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.IntList;
import org.monge.internal.kernel.lanes.Lane;

/**
 * Finds the pairs of tuples, for two blocks of a split, that no bound clears.
 *
 * <p>The <em>anchor</em> (a, y) holds the pivot's indices on the first block, and a point a of the
 * second. Its <em>partner</em> (b, x) holds them on the second, and a point b of the first. On the
 * remaining axes they have the points y and x. Mixing x and y into w and m uncrosses the two into a
 * whole tuple (a, b, w) and a remnant m. No covering with both is violated if
 *
 * <pre>c[a, b, w] ⊕ remnant(m) ≤ anchor ⊕ partner,</pre>
 *
 * where remnant(m) is the lesser of two costs. <b>Transfer:</b> the pivot with the gains of m, as m
 * dissolves into the other tuples. <b>Merge:</b> the entry at m, a tuple that holds both blocks;
 * the covering then follows from one with fewer tuples, which is checked in its own right.
 *
 * <p>Most (x, y) fall in two short loops, not one over all (a, b): c[a, b, w] ⊖ partner is at most
 * the rise from partner (b, w) to it, plus the rise from partner (b, x) to (b, w), and the first of
 * these is tabled by (a, w). The same holds with the roles swapped.
 */
final class PairTable {
  /** Up to this many points b, single entries are quicker than a loop over a row. */
  private static final int FEW = 4;

  private final Pivot pivot;
  private final Lane lane;
  private final int axes;
  private final int[] rest;
  private final int[] restAxes;
  private final int[] restIndices;
  private final long[] remnants;
  private final Face anchors;
  private final Face partners;
  private @Nullable Wholes wholes;
  private @Nullable Rises rises;
  private int mixed;

  /**
   * Holds one block's tuples, with a row for each point of the rest and a column for each of the
   * other block.
   */
  private final class Face {
    final int[] points;
    final int width;
    final Lane plain;

    /**
     * This is a copy in which a tuple is closed if it can be dissolved into the others on its own.
     */
    final Lane open;

    final boolean[] openRows;
    final int[] found;
    boolean anyOpen;

    Face(int across, long[] transfers) {
      points = pivot.points(across);
      width = points.length;
      plain = lane.filled(rest.length * width, 0);
      open = lane.filled(rest.length * width, pivot.costs.proxy().closed());
      openRows = new boolean[rest.length];
      found = new int[width];
      Lane gains = pivot.gains(across);
      for (int x = 0; x < rest.length; x++) {
        fill(x, gains, transfers[x]);
        pivot.ticker.tick(width);
      }
    }

    private void fill(int x, Lane gains, long transfer) {
      plain.gather(x * width, lane, pivot.origin + rest[x], points);
      int count = gains.above(0, transfer, plain, x * width, 0, width, found);
      for (int i = 0; i < count; i++) {
        open.set(x * width + found[i], plain.get(x * width + found[i]));
      }
      openRows[x] = count > 0;
      anyOpen |= count > 0;
    }
  }

  /** Holds the whole tuples, in rows across b. They are copied when first needed. */
  private final class Wholes {
    final Lane entries;
    private final int[] byRest;
    private final int[] byPoint;

    Wholes() {
      // Where b runs along the last axis, the cube has these rows already.
      boolean inPlace =
          partners.points[partners.width - 1] == partners.width && partners.points[0] == 1;
      entries = inPlace ? lane : lane.filled(rest.length * anchors.width * partners.width, 0);
      byRest = new int[rest.length];
      byPoint = new int[anchors.width];
      for (int a = 0; a < anchors.width; a++) {
        byPoint[a] = inPlace ? anchors.points[a] : a * partners.width;
      }
      for (int w = 0; w < rest.length; w++) {
        byRest[w] = inPlace ? pivot.origin + rest[w] + 1 : w * anchors.width * partners.width;
        for (int a = 0; !inPlace && a < anchors.width; a++) {
          entries.gather(
              row(w, a), lane, pivot.origin + rest[w] + anchors.points[a], partners.points);
        }
      }
    }

    int row(int w, int a) {
      return byRest[w] + byPoint[a];
    }
  }

  /** Makes the table for the first block of a split with three or more, and another of them. */
  PairTable(Pivot pivot, int[] blocks, int second) {
    this.pivot = pivot;
    this.lane = pivot.lane;
    this.axes = pivot.axes;
    int restMask = pivot.all ^ blocks[0] ^ blocks[second];
    this.rest = pivot.points(restMask);
    this.restAxes = new int[Integer.bitCount(restMask)];
    for (int i = 0, left = restMask; left != 0; left &= left - 1) {
      restAxes[i++] = Integer.numberOfTrailingZeros(left);
    }
    this.restIndices = new int[rest.length * axes];
    this.remnants = new long[rest.length];
    long[] transfers = new long[rest.length];
    Arrays.fill(transfers, pivot.value + pivot.costs.margin());
    for (int m = 0; m < rest.length; m++) {
      pivot.decode(rest[m], restIndices, m * axes);
    }
    for (int l = 1; l < blocks.length; l++) {
      if (l != second) {
        Lane gains = pivot.gains(blocks[l]);
        for (int m = 0; m < rest.length; m++) {
          transfers[m] =
              lane.plus(transfers[m], gains.get(pivot.number(blocks[l], restIndices, m * axes)));
        }
      }
    }
    for (int m = 0; m < rest.length; m++) {
      remnants[m] = Math.min(transfers[m], pivot.get(rest[m]) + pivot.costs.proxy().error());
    }
    this.rises = second == 1 ? pivot.rises : null;
    pivot.ticker.tick(rest.length * axes);
    this.anchors = new Face(blocks[second], transfers);
    this.partners = new Face(blocks[0], transfers);
  }

  /** Tells whether both blocks have a tuple that the transfer bound does not clear on its own. */
  boolean isOpen() {
    return anchors.anyOpen && partners.anyOpen;
  }

  /** Returns the number of points y. */
  int rows() {
    return rest.length;
  }

  /** Returns the number of points a. */
  int width() {
    return anchors.width;
  }

  int anchor(int y, int a) {
    return rest[y] + anchors.points[a];
  }

  /** Adds to lists[a] the partners of anchor (a, y) that are left open, for each a. */
  void partnersOfRow(int y, IntList[] lists) {
    if (!anchors.openRows[y]) {
      return;
    }
    Wholes whole = wholes();
    rises = rises == null ? tabulate(whole) : rises;
    for (int x = 0; x < rest.length; x++) {
      if (partners.openRows[x] && mix(x, y)) {
        filter(x, y, whole, rises, lists);
      }
    }
    pivot.ticker.tick(rest.length * (anchors.width + partners.width));
  }

  private Rises tabulate(Wholes whole) {
    int width = partners.width;
    Rises rise =
        new Rises(
            lane.filled(rest.length * anchors.width, 0),
            lane.filled(rest.length * width, lane.lowest()));
    for (int w = 0; w < rest.length; w++) {
      for (int a = 0; a < anchors.width; a++) {
        int at = w * anchors.width + a;
        rise.overPartners()
            .set(at, whole.entries.maxRise(whole.row(w, a), partners.plain, w * width, width));
        rise.overAnchors()
            .raise(w * width, whole.entries, whole.row(w, a), anchors.plain.get(at), width);
      }
      pivot.ticker.tick(anchors.width * width);
    }
    return rise;
  }

  private void filter(int x, int y, Wholes whole, Rises rise, IntList[] lists) {
    int w = mixed;
    for (int attempt = 0; ; attempt++) {
      long remnant = remnants[x + y - w];
      // The side that needs no second rise is the sharper and the cheaper, so it goes first.
      int countB = w == y ? survivors(rise.overAnchors(), w, remnant, partners, x, anchors, y) : -1;
      int countA =
          countB == 0 ? 0 : survivors(rise.overPartners(), w, remnant, anchors, y, partners, x);
      if (countB < 0) {
        countB =
            countA == 0 ? 0 : survivors(rise.overAnchors(), w, remnant, partners, x, anchors, y);
      }
      // Where the order misleads, the opposite mix may clear what this one leaves.
      if (attempt < 2 && countB > FEW && countA > FEW) {
        w = x + y - w;
        continue;
      }
      for (int i = 0; countB > 0 && i < countA; i++) {
        int a = anchors.found[i];
        if (countB > FEW) {
          scanRow(x, y, w, a, whole, lists[a]);
        } else {
          scanFound(x, y, w, a, countB, whole, lists[a]);
        }
      }
      return;
    }
  }

  /** Lists the points of one face's row that the tabled rises over the other face do not clear. */
  private int survivors(
      Lane rise, int w, long remnant, Face own, int ownRow, Face other, int otherRow) {
    long step =
        w == otherRow
            ? 0
            : other.plain.maxRise(w * other.width, other.open, otherRow * other.width, other.width);
    return rise.above(
        w * own.width,
        lane.plus(step, remnant),
        own.open,
        ownRow * own.width,
        0,
        own.width,
        own.found);
  }

  /** Adds the partners of one anchor, given by its indices, that are left open. */
  void partnersOf(int[] anchor, int secondBlock, IntList list) {
    int y = 0;
    for (int k : restAxes) {
      y = y * pivot.others[k] + anchor[k] - 1;
    }
    int a = pivot.number(secondBlock, anchor, 0);
    Wholes whole = wholes();
    for (int x = 0; x < rest.length; x++) {
      if (partners.openRows[x] && mix(x, y)) {
        scanRow(x, y, mixed, a, whole, list);
      }
    }
    pivot.ticker.tick(rest.length * partners.width);
  }

  private void scanRow(int x, int y, int w, int a, Wholes whole, IntList list) {
    long anchor = anchors.open.get(y * anchors.width + a);
    int count =
        whole.entries.above(
            whole.row(w, a),
            remnants[x + y - w],
            partners.open,
            x * partners.width,
            anchor,
            partners.width,
            partners.found);
    scanFound(x, y, x + y - w, a, count, whole, list);
  }

  /** Keeps those of the found points b that neither this mix nor its opposite clears. */
  private void scanFound(int x, int y, int w, int a, int count, Wholes whole, IntList list) {
    long anchor = anchors.open.get(y * anchors.width + a);
    int m = x + y - w;
    for (int i = 0; i < count; i++) {
      int b = partners.found[i];
      long pair = lane.plus(anchor, partners.open.get(x * partners.width + b));
      if (lane.plus(whole.entries.get(whole.row(w, a) + b), remnants[m]) > pair
          && lane.plus(whole.entries.get(whole.row(m, a) + b), remnants[w]) > pair) {
        list.add(rest[x] + partners.points[b]);
      }
    }
  }

  /** Sets {@link #mixed} to the later index of x and y on each axis; false if they share one. */
  private boolean mix(int x, int y) {
    int later = 0;
    for (int k : restAxes) {
      int i = restIndices[x * axes + k];
      int j = restIndices[y * axes + k];
      if (i == j) {
        return false;
      }
      later = later * pivot.others[k] + Math.max(i, j) - 1;
    }
    mixed = later;
    return true;
  }

  private Wholes wholes() {
    wholes = wholes == null ? new Wholes() : wholes;
    return wholes;
  }
}
