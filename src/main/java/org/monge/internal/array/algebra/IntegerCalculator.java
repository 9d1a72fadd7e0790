package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.monge.internal.array.CostSource;

/** Works on 64-bit integers that share a scale. Nothing is assumed of their range. */
final class IntegerCalculator extends Calculator {
  private final CostSource.Reader reader;
  private final int scale;

  private BigDecimal margin = BigDecimal.ZERO;

  /** This is the last margin in units of the last digit, rounded down. */
  private BigInteger marginUnits = BigInteger.ZERO;

  IntegerCalculator(CostSource source, int scale) {
    super(source.entries());
    this.reader = entries.reader();
    this.scale = scale;
  }

  @Override
  int signum(long entry) {
    return Long.signum(reader.word(entry));
  }

  @Override
  int compare(long a, long b) {
    return Long.compare(reader.word(a), reader.word(b));
  }

  @Override
  int compareSums(long a, long b, long c, long d) {
    return sign(reader.word(a), reader.word(b), reader.word(c), reader.word(d));
  }

  @Override
  int compareSums(long[] left, long[] right) {
    return signBeyond(left, right, 0);
  }

  /** Finds the sign of a + b − c − d from the halves of the two sums, which cannot overflow. */
  private static int sign(long a, long b, long c, long d) {
    long left = (a & b) + ((a ^ b) >> 1);
    long right = (c & d) + ((c ^ d) >> 1);
    if (left != right) {
      return left > right ? 1 : -1;
    }
    return (int) (((a ^ b) & 1) - ((c ^ d) & 1));
  }

  @Override
  boolean sumExceeds(long[] left, long[] right, BigDecimal asked) {
    if (asked.compareTo(margin) != 0) {
      margin = asked;
      marginUnits = asked.scaleByPowerOfTen(scale).toBigInteger();
    }
    return marginUnits.bitLength() < Long.SIZE
        ? signBeyond(left, right, marginUnits.longValue()) > 0
        : super.sumExceeds(left, right, asked);
  }

  /** Finds the sign of Σ left − Σ right − units, with the upper and lower 32 bits summed apart. */
  private int signBeyond(long[] left, long[] right, long units) {
    long upper = -(units >> 32);
    long lower = -(units & 0xFFFFFFFFL);
    for (int i = 0; i < left.length; i++) {
      long plus = reader.word(left[i]);
      long minus = reader.word(right[i]);
      upper += (plus >> 32) - (minus >> 32);
      lower += (plus & 0xFFFFFFFFL) - (minus & 0xFFFFFFFFL);
    }
    upper += lower >> 32;
    return Long.signum(upper != 0 ? upper : lower & 0xFFFFFFFFL);
  }

  @Override
  int compareProducts(long a, long b, long c, long d) {
    long w = reader.word(a);
    long x = reader.word(b);
    long y = reader.word(c);
    long z = reader.word(d);
    int upper = Long.compare(Math.multiplyHigh(w, x), Math.multiplyHigh(y, z));
    return upper != 0 ? upper : Long.compareUnsigned(w * x, y * z);
  }

  @Override
  public LongUnaryOperator sortKeys(Runnable pause) {
    return reader::word;
  }

  @Override
  public LongToDoubleFunction distances(BigDecimal origin, BigDecimal unit) {
    long base = origin.scaleByPowerOfTen(scale).longValueExact();
    double step = unit.scaleByPowerOfTen(scale).doubleValue();
    return entry -> {
      long value = reader.word(entry);
      // Only values of opposite signs can overflow, and those lose nothing by rounding first.
      return ((value ^ base) < 0 ? (double) value - (double) base : (double) (value - base)) / step;
    };
  }

  @Override
  public double log10(long entry) {
    return Math.log10((double) reader.word(entry)) - scale;
  }
}
