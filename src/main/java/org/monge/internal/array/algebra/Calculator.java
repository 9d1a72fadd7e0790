package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;

/**
 * Works on finite entries as numbers, whatever the algebra, for one thread. This class does it in
 * decimals of any length. The subclasses give the same answers on the words of their encodings, and
 * fall back on this class where words do not suffice.
 */
public class Calculator {
  final Entries entries;

  Calculator(Entries entries) {
    this.entries = entries;
  }

  public static Calculator of(CostSource source) {
    if (source.encoding() instanceof Encoding.Scaled scaled) {
      return new IntegerCalculator(source, scaled.scale());
    }
    return source.encoding() instanceof Encoding.Binary
        ? new FloatCalculator(source.entries())
        : new Calculator(source.entries());
  }

  int signum(long entry) {
    return entries.decimal(entry).signum();
  }

  int compare(long a, long b) {
    return entries.decimal(a).compareTo(entries.decimal(b));
  }

  /** Compares a + b with c + d. */
  int compareSums(long a, long b, long c, long d) {
    return excess(new long[] {a, b}, new long[] {c, d}).signum();
  }

  /** Compares the sums of two groups of one size. */
  int compareSums(long[] left, long[] right) {
    return excess(left, right).signum();
  }

  /** Tells whether the left sum is above the right one by more than a margin. */
  boolean sumExceeds(long[] left, long[] right, BigDecimal margin) {
    return excess(left, right).compareTo(margin) > 0;
  }

  private BigDecimal excess(long[] left, long[] right) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < left.length; i++) {
      sum = sum.add(entries.decimal(left[i])).subtract(entries.decimal(right[i]));
    }
    return sum;
  }

  /** Compares a · b with c · d, where no entry is negative. */
  int compareProducts(long a, long b, long c, long d) {
    BigDecimal left = entries.decimal(a).multiply(entries.decimal(b));
    return left.compareTo(entries.decimal(c).multiply(entries.decimal(d)));
  }

  /** Returns a function from an entry to a long, such that the longs sort as the entries do. */
  public LongUnaryOperator sortKeys(Runnable pause) {
    BigDecimal[] sorted = new BigDecimal[Math.toIntExact(entries.size())];
    Arrays.setAll(sorted, entries::decimal);
    Comparator<BigDecimal> order =
        (a, b) -> {
          pause.run();
          return a.compareTo(b);
        };
    Arrays.sort(sorted, order);
    // The search is deterministic, so equal values land on one position.
    return entry -> Arrays.binarySearch(sorted, entries.decimal(entry), order);
  }

  /** Returns about (entry − origin) / unit, where the origin is an entry's value or 0. */
  public LongToDoubleFunction distances(BigDecimal origin, BigDecimal unit) {
    return entry ->
        entries.decimal(entry).subtract(origin).divide(unit, MathContext.DECIMAL64).doubleValue();
  }

  /** Returns about the base-10 logarithm of an entry. */
  public double log10(long entry) {
    BigDecimal value = entries.decimal(entry);
    int exponent = value.precision() - value.scale();
    return exponent + Math.log10(value.scaleByPowerOfTen(-exponent).doubleValue());
  }

  /** Writes an entry so that a program which reads it gets the same number. */
  public String text(long entry) {
    BigDecimal number = entries.decimal(entry).stripTrailingZeros();
    return Math.abs(number.scale()) < 20 ? number.toPlainString() : number.toString();
  }
}
