package org.monge.internal.array;

import java.io.Serializable;
import java.math.BigDecimal;
import org.monge.array.Semigroup;

/** Says which exact value a word or an object from a {@link CostSource.Reader} stands for. */
public sealed interface Encoding extends Serializable {
  /** Tells whether a reader gives words, and not values. */
  default boolean hasWords() {
    return this instanceof Scaled || this instanceof Binary;
  }

  /** Integers and short decimals: an entry is its word times 10^-scale. */
  record Scaled(int scale) implements Encoding {}

  /** Decimals of any length: an entry's value is a {@link BigDecimal}. */
  record Decimal() implements Encoding {}

  /** An entry's value belongs to a user's semigroup. */
  record UserValues(Semigroup<Object> semigroup) implements Encoding {}

  /**
   * Stands for binary floats, each taken as the exact value that it holds. A word has the bits of a
   * double that is not NaN. The constant is the type that the floats came in, which tells their
   * rounding.
   */
  enum Binary implements Encoding {
    FLOAT16(10, -14),
    FLOAT32(23, -126),
    FLOAT64(52, -1022);

    private final int fractionBits;
    private final int leastExponent;

    Binary(int fractionBits, int leastExponent) {
      this.fractionBits = fractionBits;
      this.leastExponent = leastExponent;
    }

    /** Returns the gap from a finite value of this type to the next one away from zero. */
    public double ulp(double value) {
      return Math.scalb(1.0, Math.max(Math.getExponent(value), leastExponent) - fractionBits);
    }
  }
}
