package org.monge.internal.kernel.screen;

import org.jspecify.annotations.Nullable;
import org.monge.internal.kernel.lanes.Lane;

/**
 * Holds a row for each of some consecutive pivots, and finds how far other rows rise above them.
 *
 * <p>The last row of each batch is its <em>anchor</em>. A row rises above a top by at most its rise
 * above the anchor plus the anchor's rise above that top. So two loops over a row serve a whole
 * batch. The columns far from the batch have slack to spare and nearly always pass in this way,
 * which leaves a short exact loop over the near ones for each pivot.
 */
final class Tops {
  /** Hears of a rise that is above its limit. */
  interface Alarm {
    void ring(int pivot, long rise);
  }

  /** Holds the rows end to end. */
  final Lane rows;

  private final int stride;
  private final int batch;
  private final long[] nearRises;
  private final long[] farRises;
  private int count;
  private int width;

  /** The columns of pivot i that are alive start at i + shift. */
  private int shift;

  /** Makes room for some rows of a length, all filled with one value. */
  Tops(Lane pattern, int pivots, int stride, int batch, long value) {
    this.rows = pattern.filled(pivots * stride, value);
    this.stride = stride;
    this.batch = batch;
    this.nearRises = new long[pivots];
    this.farRises = new long[pivots];
  }

  /** Returns where the row of a pivot starts in the lane. */
  int rowOf(int pivot) {
    return pivot * stride;
  }

  /** Returns the first column that is alive for a pivot, or the width if none is. */
  int start(int pivot) {
    return Math.min(width, Math.max(0, pivot + shift));
  }

  /**
   * Columns count as near up to a batch and a half past the anchor, where inequalities are tight.
   */
  private int far(int anchor) {
    return start(anchor + batch + batch / 2);
  }

  private boolean isWorthAnAnchor(int first, int anchor) {
    return anchor - first > 1 && width - start(first) >= batch;
  }

  /** Works out the anchors' rises, once the first rows are filled up to a width. */
  void seal(int pivots, int filledWidth, int firstColumn) {
    this.count = pivots;
    this.width = filledWidth;
    this.shift = firstColumn;
    for (int first = 0; first < count; first += batch) {
      int anchor = Math.min(first + batch, count) - 1;
      int far = far(anchor);
      for (int i = first; isWorthAnAnchor(first, anchor) && i <= anchor; i++) {
        nearRises[i] = rise(rows, rowOf(anchor), i, start(i), far);
        farRises[i] = rise(rows, rowOf(anchor), i, far, width);
      }
    }
  }

  private long rise(Lane lane, int at, int pivot, int from, int to) {
    return lane.maxRise(at + from, rows, rowOf(pivot) + from, to - from);
  }

  /**
   * Holds a row against the tops of the first pivots. Both arrays have a place for each pivot, from
   * a given one on.
   *
   * @param limits a rise above one of these rings the alarm
   * @param highest these are raised to the rises; with null, only the limits matter
   */
  void scan(Lane row, int pivots, long[] limits, long @Nullable [] highest, int at, Alarm alarm) {
    for (int first = 0; first < pivots; first += batch) {
      int anchor = Math.min(first + batch, count) - 1;
      int end = Math.min(anchor + 1, pivots);
      boolean anchored = isWorthAnAnchor(first, anchor);
      int far = anchored ? far(anchor) : width;
      long nearOver = anchored ? rise(row, 0, anchor, start(first), far) : 0;
      long farOver = far < width ? rise(row, 0, anchor, far, width) : 0;
      for (int i = first; i < end; i++) {
        long limit = limits[at + i];
        // A rise that is at most the bar changes nothing, so a bound on it is enough.
        long bar = highest == null ? limit : Math.min(limit, highest[at + i]);
        int start = start(i);
        long rise = Long.MIN_VALUE;
        if (start < far && (!anchored || row.plus(nearOver, nearRises[i]) > bar)) {
          rise = rise(row, 0, i, start, far);
        }
        if (far < width && row.plus(farOver, farRises[i]) > Math.max(bar, rise)) {
          rise = Math.max(rise, rise(row, 0, i, far, width));
        }
        if (rise > bar) {
          if (highest != null) {
            highest[at + i] = Math.max(highest[at + i], rise);
          }
          if (rise > limit) {
            alarm.ring(i, rise);
          }
        }
      }
    }
  }
}
