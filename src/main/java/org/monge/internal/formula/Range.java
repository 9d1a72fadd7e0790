package org.monge.internal.formula;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * Says what a term can be at any cell. It may allow more than really happens, and never less.
 *
 * @param low no finite value is below this
 * @param high no finite value is above this
 * @param scale no finite value has more digits after the point
 * @param infinite whether a value may be {@code inf} or {@code -inf}
 * @param faulty whether some cell may have no value, as after a division by zero
 * @param narrow whether longs can hold each step of the term, with room to spare
 */
record Range(
    BigDecimal low, BigDecimal high, int scale, boolean infinite, boolean faulty, boolean narrow)
    implements Serializable {
  /** Words below this in size stay clear of the two that stand for the infinities. */
  private static final BigDecimal ROOM = BigDecimal.valueOf(1L << 62);

  /** A long holds each power of ten up to this one. */
  private static final int MOST_PLACES = 18;

  /** Returns the range of a term that has no parts. */
  static Range of(BigDecimal low, BigDecimal high, int scale, boolean infinite) {
    boolean narrow = fits(low.abs().max(high.abs()), scale);
    return new Range(low, high, scale, infinite, false, narrow);
  }

  /** Tells whether numbers up to some size are words when they have so many places. */
  static boolean fits(BigDecimal size, int places) {
    return places <= MOST_PLACES && size.movePointRight(places).compareTo(ROOM) < 0;
  }

  /** Returns a bound on the absolute value. */
  BigDecimal size() {
    return low.abs().max(high.abs());
  }

  boolean mayBeZero() {
    return low.signum() <= 0 && high.signum() >= 0;
  }

  /** Tells whether every value is an index of an axis of this size. */
  boolean indexes(int size) {
    return !infinite
        && scale == 0
        && low.signum() >= 0
        && high.compareTo(BigDecimal.valueOf(size)) < 0;
  }
}
