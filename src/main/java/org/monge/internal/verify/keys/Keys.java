package org.monge.internal.verify.keys;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.monge.array.Algebra;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Paced;

/**
 * Maps each cell to an interval of longs, so that every algebra becomes "minimise a sum" or
 * "minimise a maximum" and most inequalities need no big number.
 *
 * <p>The interval holds the entry times a fixed factor (sum), its components as the digits of one
 * number (lex), its logarithm (product) or its rank (bottleneck), negated when maximising. It is
 * one point wherever that fits a long.
 */
final class Keys {
  /**
   * A forbidden cell has this at both ends; at one end only, it means that there is no bound. It
   * outweighs 2d keys and the slack.
   */
  final long infinite;

  final long[] low;

  /** This is the same array as {@link #low} while all intervals are points. */
  long[] high;

  /** This is the tolerance in units of keys, rounded down. */
  long slack;

  private final Problem problem;
  private final Entries entries;
  private final long limit;
  private final int bits;

  Keys(Problem problem, Exact exact, Budget budget) {
    int d = problem.shape().axes();
    this.problem = problem;
    this.entries = Paced.of(problem.source(), budget).entries();

    this.infinite = infinite(problem);
    this.limit = limit(d);
    this.bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(limit);
    this.low = new long[problem.shape().cells()];
    this.high = low;
    switch (problem.algebra()) {
      case PRODUCT -> logarithms();
      case BOTTLENECK -> ranks();
      case SUM, LEX -> slack = slack(problem, scaled());
      default ->
          throw new IllegalArgumentException("the verifier has no keys for " + problem.algebra());
    }
    for (int cell = 0; problem.hasForbidden() && cell < low.length; cell++) {
      if (cell % 4096 == 0) {
        budget.check();
      }
      if (exact.isForbidden(cell)) {
        low[cell] = infinite;
        high[cell] = infinite;
      }
    }
  }

  /** An inequality has at most 2d terms, and a bound of the sweep fewer than 24. */
  private static long largest(int axes) {
    return Long.MAX_VALUE / Math.max(2 * axes + 2, 24);
  }

  static long infinite(Problem problem) {
    return problem.algebra() == Algebra.BOTTLENECK
        ? Long.MAX_VALUE
        : largest(problem.shape().axes());
  }

  /** Returns the size that no end of a sum's interval passes, unless it is infinite. */
  static long limit(int axes) {
    return largest(axes) / (4 * axes + 2);
  }

  /** Returns the tolerance in units of keys, which are the entries times a factor. */
  static long slack(Problem problem, BigDecimal factor) {
    int d = problem.shape().axes();
    return problem
        .tolerance()
        .multiply(factor)
        .min(BigDecimal.valueOf(2L * d * limit(d)))
        .longValue();
  }

  /** Sets the keys of a sum, and returns the factor. */
  private BigDecimal scaled() {
    if (problem.components() == 1 && entries.encoding() instanceof Encoding.Scaled longs) {
      long[] ones = {0};
      entries.forEachRun(
          (first, count, words) -> {
            for (int i = 0; i < count; i++) {
              ones[0] |= words[i] < 0 ? ~words[i] : words[i];
            }
          });
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(ones[0]) - bits);
      entries.forEachRun(
          (first, count, words) -> {
            for (int i = 0; i < count; i++) {
              long floor = words[i] >> shift;
              set((int) first + i, floor, floor << shift == words[i] ? floor : floor + 1);
            }
          });
      return powerOfTwo(-shift).scaleByPowerOfTen(longs.scale());
    }
    if (problem.components() == 1 && entries.encoding() instanceof Encoding.Binary) {

      int bias = 1 - Double.MIN_EXPONENT;
      int top =
          usualTop(
                  IntStream.range(0, low.length)
                      .map(i -> Math.getExponent(entries.binary(i)) + bias))
              - bias;
      for (int cell = 0; cell < low.length; cell++) {
        double x = Math.scalb(entries.binary(cell), bits - 1 - top);
        x = x == 0 ? Math.signum(entries.binary(cell)) / 2 : x; // An underflow is not zero.
        setClamped(cell, (long) Math.floor(x), (long) Math.ceil(x));
      }
      return powerOfTwo(bits - 1 - top);
    }
    int scale =
        IntStream.range(0, problem.source().shape().cells())
            .map(i -> at(i).scale())
            .max()
            .orElse(0);
    BigInteger[] values = packed(scale);
    int shift = Math.max(0, usualTop(Arrays.stream(values).mapToInt(BigInteger::bitLength)) - bits);
    for (int cell = 0; cell < low.length; cell++) {
      BigInteger floor = values[cell].shiftRight(shift);
      long key = floor.bitLength() <= bits ? floor.longValue() : floor.signum() * 2L * limit;
      setClamped(cell, key, floor.shiftLeft(shift).equals(values[cell]) ? key : key + 1);
    }
    return powerOfTwo(-shift).scaleByPowerOfTen(scale);
  }

  /**
   * Returns each cell as one integer. No sum of d lex components carries into the component before.
   */
  private BigInteger[] packed(int scale) {
    int width = problem.components();
    BigInteger[] packed = new BigInteger[low.length];
    Arrays.fill(packed, BigInteger.ZERO);
    BigInteger[] digits = new BigInteger[low.length];
    for (int j = 0; j < width; j++) {
      int length = 0;
      for (int cell = 0; cell < low.length; cell++) {
        digits[cell] = at(cell * width + j).scaleByPowerOfTen(scale).toBigIntegerExact();
        length = Math.max(length, digits[cell].bitLength());
      }
      int room = BigInteger.valueOf(2L * problem.shape().axes()).bitLength();
      for (int cell = 0; cell < low.length; cell++) {
        packed[cell] = packed[cell].shiftLeft(length + room).add(digits[cell]);
      }
    }
    return packed;
  }

  /**
   * Returns the largest bit length but for outliers, so that a sentinel of 1e300 blurs no other
   * key.
   */
  static int usualTop(IntStream lengths) {
    BitSet seen = new BitSet();
    lengths.filter(length -> length > 0).forEach(seen::set);
    int[] sorted = seen.stream().toArray();
    int top = (sorted.length - 1) / 2;
    while (top + 1 < sorted.length && sorted[top + 1] - sorted[top] < Long.SIZE) {
      top++;
    }
    return sorted.length == 0 ? 0 : sorted[top];
  }

  private void logarithms() {
    for (int cell = 0; cell < low.length; cell++) {
      BigDecimal value = at(cell).round(MathContext.DECIMAL64);
      if (value.signum() == 0) {
        set(cell, -infinite, -limit);
      } else {
        int exponent = value.precision() - value.scale();
        double log = exponent + Math.log10(value.scaleByPowerOfTen(-exponent).doubleValue());
        // The logarithm is off by less than 1e-12, which is less than a tenth of a unit.
        long key = Math.round(Math.scalb(log, 36));
        set(cell, key - 1, key + 1);
      }
    }
  }

  /**
   * Gives points in the order of the entries, as a bottleneck is full of ties that intervals cannot
   * settle.
   */
  private void ranks() {
    if (entries.encoding() instanceof Encoding.Binary) {
      for (int cell = 0; cell < low.length; cell++) {
        double x = entries.binary(cell);
        long key = (long) Math.signum(x) * Double.doubleToLongBits(Math.abs(x));
        set(cell, key, key);
      }
      return;
    }
    scaled();
    if (high != low) {
      high = low;
      BigDecimal[] sorted =
          IntStream.range(0, low.length).mapToObj(this::at).sorted().toArray(BigDecimal[]::new);
      for (int cell = 0; cell < low.length; cell++) {
        long rank = Arrays.binarySearch(sorted, at(cell));
        set(cell, rank, rank);
      }
    }
  }

  private void setClamped(int cell, long from, long to) {
    set(
        cell,
        from < -limit ? -infinite : Math.min(from, limit),
        to > limit ? infinite : Math.max(to, -limit));
  }

  private void set(int cell, long from, long to) {
    if (from != to && high == low && entries.infinity((long) cell * problem.components()) == 0) {
      high = low.clone();
    }
    low[cell] = problem.maximize() ? -to : from;
    high[cell] = problem.maximize() ? -from : to;
  }

  private BigDecimal at(int entry) {

    return entries.infinity(entry) == 0 ? entries.decimal(entry) : BigDecimal.ZERO;
  }

  static BigDecimal powerOfTwo(int exponent) {
    return new BigDecimal(exponent < 0 ? "0.5" : "2").pow(Math.abs(exponent));
  }
}
