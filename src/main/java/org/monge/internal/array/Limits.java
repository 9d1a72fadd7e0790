package org.monge.internal.array;

import java.math.BigDecimal;
import org.monge.array.BadInputException;
import org.monge.array.Shape;

/**
 * Defines the stated limits on input. Readers refuse what is past them before they allocate for it.
 */
public final class Limits {
  /** A problem has at most this many axes. A lex array has one more, which holds the vector. */
  public static final int AXES = 12;

  /** A shape has at most this many cells, so that a sum of a few cell numbers fits a long. */
  public static final long SHAPE_CELLS = 1_000_000_000_000_000_000L;

  /** At most this many entries are held in memory, where an int has to number them. */
  public static final int CELLS = 2_000_000_000;

  /**
   * A number has at most this many digits before the point, and as many after it. Every float64
   * fits.
   */
  public static final int DIGITS = 1100;

  /** A lex vector has at most this many components. */
  public static final int COMPONENTS = 64;

  private Limits() {}

  /** Returns a shape, or refuses it if it has more than {@link #CELLS} cells. */
  public static Shape withinCells(Shape shape) {
    if (shape.cellCount() > CELLS) {
      throw new BadInputException(
          "the shape " + shape + " is past the limit of " + CELLS + " cells");
    }
    return shape;
  }

  /** Tells whether a number, written out with no exponent, is within {@link #DIGITS}. */
  public static boolean admits(BigDecimal number) {
    return number.scale() <= DIGITS && (long) number.precision() - number.scale() <= DIGITS;
  }
}
