package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.monge.internal.array.Entries;

/** Works on binary floats exactly: floating point decides what it can, and decimals the rest. */
final class FloatCalculator extends Calculator {
  /** This is far above the relative error of the few dozen operations of one comparison. */
  private static final double DOUBT = 0x1p-44;

  private BigDecimal margin = BigDecimal.ZERO;
  private double roundedMargin;

  FloatCalculator(Entries entries) {
    super(entries);
  }

  @Override
  int signum(long entry) {
    return (int) Math.signum(entries.binary(entry));
  }

  @Override
  int compare(long a, long b) {
    return (int) Math.signum(entries.binary(a) - entries.binary(b));
  }

  /** Rounding is monotone, so sums that round apart are apart; otherwise their errors decide. */
  @Override
  int compareSums(long a, long b, long c, long d) {
    double left = entries.binary(a) + entries.binary(b);
    double right = entries.binary(c) + entries.binary(d);
    if (left != right) {
      return left > right ? 1 : -1;
    }
    double rest =
        error(entries.binary(a), entries.binary(b), left)
            - error(entries.binary(c), entries.binary(d), right);
    return Double.isFinite(rest) ? (int) Math.signum(rest) : super.compareSums(a, b, c, d);
  }

  @Override
  int compareSums(long[] left, long[] right) {
    double sign = signBeyond(left, right, 0);
    return Double.isNaN(sign) ? super.compareSums(left, right) : (int) sign;
  }

  /** Knuth's two-sum gives exactly what a rounded sum lost. After an overflow it is not finite. */
  private static double error(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  @Override
  boolean sumExceeds(long[] left, long[] right, BigDecimal asked) {
    if (asked.compareTo(margin) != 0) {
      margin = asked;
      roundedMargin = asked.doubleValue();
    }
    // A margin that underflows to 0 is below every nonzero sum of floats, so it acts as 0.
    double sign = signBeyond(left, right, roundedMargin);
    return Double.isNaN(sign) ? super.sumExceeds(left, right, asked) : sign > 0;
  }

  /** Returns the sign of the left side's excess less a rounded margin, or NaN when in doubt. */
  private double signBeyond(long[] left, long[] right, double beyond) {
    double sum = 0;
    double lost = 0;
    double lostSize = 0;
    for (int i = 0; i < 2 * left.length; i++) {
      double term = i % 2 == 0 ? entries.binary(left[i / 2]) : -entries.binary(right[i / 2]);
      double next = sum + term;
      double error = error(sum, term, next);
      lost += error;
      lostSize += Math.abs(error);
      sum = next;
    }
    if (lostSize == 0 && beyond == 0) {
      return Math.signum(sum);
    }
    double excess = sum + lost - beyond;
    double doubt = DOUBT * (Math.abs(sum) + lostSize + beyond) + Double.MIN_NORMAL;
    return Math.abs(excess) > doubt ? Math.signum(excess) : Double.NaN;
  }

  /** Rounding is monotone, so products that round apart are apart. */
  @Override
  int compareProducts(long a, long b, long c, long d) {
    double left = entries.binary(a) * entries.binary(b);
    double right = entries.binary(c) * entries.binary(d);
    return left > right ? 1 : left < right ? -1 : super.compareProducts(a, b, c, d);
  }

  /** The bits of a float's size sort as the size does, and −0 gets the key of 0. */
  @Override
  public LongUnaryOperator sortKeys(Runnable pause) {
    return entry -> {
      long word = entries.reader().word(entry);
      return word < 0 ? -(word & Long.MAX_VALUE) : word;
    };
  }

  @Override
  public LongToDoubleFunction distances(BigDecimal origin, BigDecimal unit) {
    double base = origin.doubleValue();
    double step = Math.max(unit.doubleValue(), Double.MIN_VALUE);
    return entry -> (entries.binary(entry) - base) / step;
  }

  @Override
  public double log10(long entry) {
    return Math.log10(entries.binary(entry));
  }

  @Override
  public String text(long entry) {
    return Double.toString(entries.binary(entry));
  }
}
