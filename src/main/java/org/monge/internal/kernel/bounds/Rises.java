package org.monge.internal.kernel.bounds;

import org.monge.internal.kernel.lanes.Lane;

/**
 * Tells, for two blocks and the rest of the axes, how far the whole tuples (a, b, w) rise above the
 * tuples that hold the pivot's indices on one of the blocks. {@link PairTable} names the parts.
 *
 * @param overPartners for each (w, a), the most that one rises above the partner (b, w)
 * @param overAnchors for each (w, b), the most that one rises above the anchor (a, w)
 */
record Rises(Lane overPartners, Lane overAnchors) {
  /**
   * Makes the table for three axes, which are w, a and b in turn. One pass also fills in all three
   * gains.
   */
  static Rises ofThreeAxes(Pivot pivot, Lane[] gains) {
    Lane lane = pivot.lane;
    int[] others = pivot.others;
    Rises rises =
        new Rises(
            lane.filled(others[0] * others[1], 0),
            lane.filled(others[0] * others[2], lane.lowest()));
    for (int k = 0; k < gains.length; k++) {
      gains[k] = lane.filled(others[k], lane.lowest());
    }
    for (int w = 0; w < others[0]; w++) {
      gains[0].set(w, rises.fillSlice(pivot, w, gains[1]));
      gains[2].raise(0, rises.overAnchors, w * others[2], 0, others[2]);
      pivot.ticker.tick(others[1] * others[2]);
    }
    return rises;
  }

  /** Returns the gain of w. */
  private long fillSlice(Pivot pivot, int w, Lane gainsOfA) {
    Lane lane = pivot.lane;
    int height = pivot.others[1];
    int width = pivot.others[2];
    int slice = (w + 1) * pivot.cube.strides[0];
    int partners = pivot.origin + slice + 1;
    long gain = lane.lowest();
    for (int a = 0; a < height; a++) {
      int row = partners + (a + 1) * pivot.cube.strides[1];
      gain = Math.max(gain, lane.maxRise(row, lane, row - slice, width));
      overPartners.set(w * height + a, lane.maxRise(row, lane, partners, width));
      overAnchors.raise(w * width, lane, row, lane.get(row - 1), width);
    }
    gainsOfA.raise(0, overPartners, w * height, 0, height);
    return gain;
  }
}
