package org.monge.internal.array;

import java.math.BigDecimal;

/** The stated limits on input. Readers refuse what is past them before they allocate for it. */
public final class Limits {
  /** The most axes of a problem. A lex array has one more, which holds the vector. */
  public static final int AXES = 12;

  /** The most cells of a shape, which leaves a sum of a few cell numbers within a long. */
  public static final long SHAPE_CELLS = 1_000_000_000_000_000_000L;

  /** The most entries that are held in memory, where an {@code int} has to number them. */
  public static final int CELLS = 2_000_000_000;

  /** The most digits before the point, and the most after it. Every float64 fits. */
  public static final int DIGITS = 1100;

  /** The most components of a lex vector. */
  public static final int COMPONENTS = 64;

  private Limits() {}

  /** Whether a number, written out with no exponent, is within {@link #DIGITS}. */
  public static boolean admits(BigDecimal number) {
    return number.scale() <= DIGITS && (long) number.precision() - number.scale() <= DIGITS;
  }
}
