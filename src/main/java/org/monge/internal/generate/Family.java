package org.monge.internal.generate;

import java.math.BigDecimal;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.run.Dice;

/**
 * Represents a kind of array. Its entries for a seed are a released format: sweeps and papers cite
 * them.
 */
public abstract class Family {
  /**
   * This is the unit of the families' costs and of noise: neighbouring indices differ by this much.
   */
  static final long SCALE = 100;

  private final String name;
  private final String summary;

  Family(String name, String summary) {
    this.name = name;
    this.summary = summary;
  }

  /** Returns the name on the command line and in plans. */
  public final String name() {
    return name;
  }

  /** Returns what the entries are and which verdict they get, in a line. */
  public final String summary() {
    return summary;
  }

  /** Returns the algebra under which the family has its verdict. */
  public Algebra algebra() {
    return Algebra.SUM;
  }

  /** Returns the noise when the user asks for no other. */
  public BigDecimal defaultNoise() {
    return BigDecimal.ZERO;
  }

  /** Throws {@link BadInputException} if the family has no array of this shape. */
  void checkShape(Shape shape) {}

  /**
   * Tells whether a random amount goes on each slice. It hides the diagonal and changes no sum
   * verdict.
   */
  boolean hasSliceConstants() {
    return Arithmetic.of(algebra()).adds();
  }

  /** Returns the entries for a shape, in the order that has the structure. It keeps the dice. */
  abstract Layer layer(Shape shape, Dice dice);
}
