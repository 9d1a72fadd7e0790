package org.monge.array;

import java.io.Serializable;

/**
 * A totally ordered commutative semigroup of your own, with a codec for its values.
 *
 * <p>{@link #combine} must be associative and commutative, and must respect the order: if a ⪯ b
 * then a ⊕ c ⪯ b ⊕ c. Verdicts mean nothing otherwise. Methods are called from many threads, and on
 * Spark the instance travels to the executors by Java serialization.
 *
 * @param <T> the values, which need not be serializable
 */
public interface Semigroup<T> extends Serializable {
  /** {@return a ⊕ b} */
  T combine(T a, T b);

  /** {@return a negative number, zero or a positive number as a is below, equal to or above b} */
  int compare(T a, T b);

  /** {@return bytes from which {@link #decode} restores the value} */
  byte[] encode(T value);

  /** {@return the value that {@link #encode} wrote} */
  T decode(byte[] bytes);
}
