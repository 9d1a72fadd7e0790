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

  /** A formula that is a sum of terms on one or two axes may have this many. */
  public static final int FORMULA_AXES = 32;

  /** Cells have numbers up to this many, so that a sum of a few numbers fits a long. */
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
    if (numbered(shape).cellCount() > CELLS) {
      throw new BadInputException(
          "the shape " + shape + " is past the limit of " + CELLS + " cells");
    }
    return shape;
  }

  /**
   * Tells whether a shape is past the limits within which cells have numbers and can be searched.
   * Only a formula that is a sum of terms on one or two axes may have such a shape.
   */
  public static boolean isVast(Shape shape) {
    long room = SHAPE_CELLS;
    for (int k = 0; k < shape.axes(); k++) {
      room /= shape.size(k);
    }
    return room == 0 || shape.axes() > AXES + 1;
  }

  /** Returns a shape, or refuses it if it is {@link #isVast vast}. */
  public static Shape numbered(Shape shape) {
    if (isVast(shape)) {
      throw new BadInputException(
          shape.axes() > AXES + 1
              ? shape.axes() + " axes are past the limit of " + AXES
              : "the shape " + shape + " is past the limit of " + SHAPE_CELLS + " cells");
    }
    return shape;
  }

  /** Tells whether a number, written out with no exponent, is within {@link #DIGITS}. */
  public static boolean admits(BigDecimal number) {
    return number.scale() <= DIGITS && (long) number.precision() - number.scale() <= DIGITS;
  }
}
