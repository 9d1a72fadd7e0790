package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.monge.internal.array.CostSource;

/** Works on 64-bit integers that share a scale. Nothing is assumed of their range. */
final class IntegerCalculator extends Calculator {
  /** Four entries of less than this size add up with no overflow. */
  private static final long NARROW = 1L << 60;

  /** Longer rows are not worth a buffer. */
  private static final int LONGEST_ROW = 1 << 22;

  private final CostSource.Reader reader;
  private final int scale;
  private final int rowLength;
  private long[][] rows = {};
  private BigDecimal margin = BigDecimal.ZERO;

  /** This is the last margin in units of the last digit, rounded down. */
  private BigInteger marginUnits = BigInteger.ZERO;

  IntegerCalculator(CostSource source, int scale) {
    super(source.entries());
    this.reader = entries.reader();
    this.scale = scale;
    this.rowLength = source.shape().size(source.shape().axes() - 1);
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

  /**
   * The loop has no branch on the data: it notes the signs and the widths, and judges at the end.
   */
  @Override
  boolean provesAlong(long low, long high, long[] steps, int direction) {
    if (!isWholeRow(steps)) {
      return false;
    }
    long[] plus = row(0, direction > 0 ? low : high);
    long[] minus = row(1, direction > 0 ? high : low);
    long signs = 0;
    long widths = 0;
    long previous = plus[(int) steps[0]] - minus[(int) steps[0]];
    for (long step : steps) {
      long a = plus[(int) step];
      long b = minus[(int) step];
      signs |= a - b - previous;
      widths |= (a + NARROW) | (b + NARROW);
      previous = a - b;
    }
    return widths >>> 61 == 0 && signs >= 0;
  }

  /** The rows are taken as they lie, as the order of the steps does not matter here. */
  @Override
  boolean provesAcross(long low, long high, long x, long y, long[] steps, int direction) {
    if (!isWholeRow(steps)) {
      return false;
    }
    long[] a = row(0, direction > 0 ? low : x);
    long[] b = row(1, direction > 0 ? high : y);
    long[] c = row(2, direction > 0 ? x : low);
    long[] d = row(3, direction > 0 ? y : high);
    long signs = 0;
    long widths = 0;
    for (int j = 0; j < rowLength; j++) {
      signs |= c[j] + d[j] - a[j] - b[j];
      widths |= (a[j] + NARROW) | (b[j] + NARROW) | (c[j] + NARROW) | (d[j] + NARROW);
    }
    return widths >>> 61 == 0 && signs >= 0;
  }

  /** Steps along any other axis are multiples of the row's length, and at most one is 0. */
  private boolean isWholeRow(long[] steps) {
    return steps.length == rowLength
        && rowLength <= LONGEST_ROW
        && Math.max(steps[0], steps[rowLength - 1]) < rowLength;
  }

  private long[] row(int buffer, long first) {
    rows = rows.length > 0 ? rows : new long[4][rowLength];
    reader.words(first, rowLength, rows[buffer]);
    return rows[buffer];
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
