package org.monge.internal.format.base;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Finds the least scale at which decimals are all integers that fit a word, whatever their order.
 * Two words are set aside for the infinities.
 */
public final class CommonScale implements Serializable {
  private static final long serialVersionUID = 1L;

  // Files do hold the largest longs, as costs to avoid, so these are numbers that nobody writes.
  // They are odd, so no change of scale makes them.
  static final long PLUS = Long.MIN_VALUE + 0x5a17c3e9;
  static final long MINUS = PLUS + 2;

  private static final long[] POWERS = new long[19];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private int scale;
  private long largest;

  /** Returns the word for an infinity. */
  public static long infinity(boolean negative) {
    return negative ? MINUS : PLUS;
  }

  /** Returns 1 for the word of {@code inf}, -1 for that of {@code -inf}, and otherwise 0. */
  static int signOf(long word) {
    return word == PLUS ? 1 : word == MINUS ? -1 : 0;
  }

  public int scale() {
    return scale;
  }

  /** Takes in a number, or returns false if it and the earlier ones do not all fit words. */
  public boolean admit(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    return unscaled.bitLength() < Long.SIZE && admit(unscaled.longValue(), value.scale());
  }

  /** Takes in all the numbers of another scale, in the same way. */
  public boolean admit(CommonScale other) {
    return admit(other.largest, other.scale);
  }

  /** Takes in unscaled times 10^-places, in the same way. */
  boolean admit(long unscaled, int places) {
    if (signOf(unscaled) != 0 || !(places == scale || makeRoom(unscaled, places))) {
      return false;
    }
    largest = Math.max(largest, magnitude(word(unscaled, places)));
    return true;
  }

  /** Returns the word of a number that was admitted. */
  public long word(BigDecimal value) {
    return word(value.unscaledValue().longValue(), value.scale());
  }

  long word(long unscaled, int places) {
    return places == scale || unscaled == 0 ? unscaled : unscaled * POWERS[scale - places];
  }

  private boolean makeRoom(long unscaled, int places) {
    if (places < scale || unscaled == 0) {
      return fits(magnitude(unscaled), (long) scale - places);
    }
    if (!fits(largest, places - scale)) {
      return false;
    }
    largest = largest == 0 ? 0 : largest * POWERS[places - scale];
    scale = places;
    return true;
  }

  private static boolean fits(long magnitude, long shift) {
    return magnitude == 0
        || (shift < POWERS.length
            && Math.multiplyHigh(magnitude, POWERS[(int) shift]) == 0
            && magnitude * POWERS[(int) shift] > 0);
  }

  private static long magnitude(long value) {
    return value == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(value);
  }
}
