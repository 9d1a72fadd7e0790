package org.monge.internal.formula;

import org.monge.internal.array.RowFunction;

/**
 * Is the base of the class that {@link Compiler} makes, and holds the arithmetic that it calls. It
 * is public only because that class has a class loader of its own.
 *
 * <p>A word is a value times a power of ten, or {@link RowFunction#INFINITY} with either sign. A
 * step that has no value throws {@link ArithmeticException}, and the interpreter then tells why.
 */
public abstract class RowLoop {
  protected RowLoop() {}

  /** Works as {@link RowFunction#fill} does. */
  public abstract void fill(int[] cell, int[] columns, int count, long[] words);

  private static boolean isInfinite(long word) {
    return Math.abs(word) == RowFunction.INFINITY;
  }

  private static void require(boolean defined) {
    if (!defined) {
      throw new ArithmeticException();
    }
  }

  public static long add(long a, long b) {
    require(!isInfinite(a) || a != -b);
    return isInfinite(a) ? a : isInfinite(b) ? b : a + b;
  }

  public static long multiply(long a, long b) {
    if (!isInfinite(a) && !isInfinite(b)) {
      return a * b;
    }
    require(a != 0 && b != 0);
    return (a < 0) == (b < 0) ? RowFunction.INFINITY : -RowFunction.INFINITY;
  }

  public static long square(long a) {
    return a * a;
  }

  public static long power(long base, long exponent) {
    require(exponent >= 0 && !isInfinite(exponent));
    // These three bases take any exponent. For all others it is below 62.
    boolean unit = isInfinite(base) || Math.abs(base) <= 1;
    long power = 1;
    for (long times = unit && exponent > 2 ? 2 - exponent % 2 : exponent; times > 0; times--) {
      power = multiply(power, base);
    }
    return power;
  }

  public static long divide(long a, long b) {
    require(!isInfinite(b));
    return isInfinite(a) ? multiply(a, b) : Math.floorDiv(a, b);
  }

  public static long remainder(long a, long b) {
    require(!isInfinite(a) && !isInfinite(b));
    return Math.floorMod(a, b);
  }

  /** Returns the index that a word stands for, where the word of 1 is the unit. */
  public static int index(long word, long unit, int size) {
    require(word >= 0 && !isInfinite(word) && word % unit == 0 && word / unit < size);
    return (int) (word / unit);
  }
}
