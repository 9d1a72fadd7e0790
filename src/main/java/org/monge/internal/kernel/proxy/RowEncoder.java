package org.monge.internal.kernel.proxy;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Limits;
import org.monge.internal.array.RowFunction;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;

/**
 * Turns the words of a large array into proxies as they are read, so that no table of them is
 * needed. A proxy is the distance from the best entry, in fixed point.
 */
final class RowEncoder implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A float in fixed point has at most this many bits. */
  private static final int BITS = 57;

  final CostSource source;
  final Proxy proxy;

  /** This is set if rounding may hide the differences between most entries. */
  final boolean coarse;

  private final boolean floats;
  private final boolean maximize;
  private final boolean anyForbidden;

  /** A float is multiplied by 2 to this power, and then rounded down. */
  private final int exponent;

  private final long best;

  private RowEncoder(Problem problem, Extent extent) {
    this.source = problem.source();
    this.floats = source.encoding() instanceof Encoding.Binary;
    this.maximize = problem.maximize();
    this.anyForbidden = problem.hasForbidden();
    int top = extent.exponents().length() - Double.MAX_EXPONENT;
    boolean noBits = extent.exponents().isEmpty();
    this.exponent = noBits ? 0 : Math.min(BITS - top - 1, -extent.lowestBit());
    int rounding = !noBits && exponent < -extent.lowestBit() ? 1 : 0;
    long least = digits(extent.least());
    long most = Math.max(least, digits(extent.most()));
    this.best = maximize ? most : least;
    if (problem.arithmetic().form() == Arithmetic.Form.WORST_CELL) {
      this.proxy = Proxy.RANKS;
      this.coarse = rounding > 0 || Long.compareUnsigned(most - least, Limits.CELLS) >= 0;
    } else {
      BigDecimal units =
          source.encoding() instanceof Encoding.Scaled scaled
              ? problem.tolerance().scaleByPowerOfTen(scaled.scale())
              : problem.tolerance().multiply(powerOfTwo(exponent));
      this.proxy = Proxy.forSums(problem, most - least, rounding, units.toBigInteger());
      this.coarse = floats ? rounding > 0 && extent.hasSentinel() : proxy.dropped() > 0;
    }
  }

  /** Measures a problem in a job. Returns null if its proxies can only be had from a table. */
  static @Nullable RowEncoder of(Problem problem, Run run) {
    Arithmetic arithmetic = problem.arithmetic();
    boolean ranks = arithmetic.form() == Arithmetic.Form.WORST_CELL;
    if (!problem.source().encoding().hasWords() || !(ranks || arithmetic.isPlainSum())) {
      return null;
    }
    RowEncoder encoder = new RowEncoder(problem, Extent.of(problem.source(), run));
    // Ranks must be exact, while a rounded sum is only slower to work with.
    return ranks && encoder.coarse ? null : encoder;
  }

  private static BigDecimal powerOfTwo(int power) {
    return new BigDecimal(power < 0 ? "0.5" : "2").pow(Math.abs(power));
  }

  /** An underflow moves a value by less than a unit too, which the error allows for. */
  private long digits(long word) {
    return floats ? (long) Math.floor(Math.scalb(Double.longBitsToDouble(word), exponent)) : word;
  }

  /** Replaces the words that a reader has gathered by their proxies. */
  void encode(
      CostSource.Reader reader, long base, long stride, int[] indices, int count, long[] words) {
    long first = proxy.ranks() ? 1 : 0;
    int dropped = proxy.dropped();
    if (!floats && !anyForbidden && !maximize) {
      for (int i = 0; i < count; i++) {
        words[i] = ((words[i] - best) >>> dropped) + first;
      }
      return;
    }
    long forbidden = proxy.ranks() ? Ranks.FORBIDDEN : proxy.forbidden();
    for (int i = 0; i < count; i++) {
      long word = words[i];
      boolean infinite =
          anyForbidden
              && (floats
                  ? Double.isInfinite(Double.longBitsToDouble(word))
                  : RowFunction.signOf(word) != 0
                      && reader.infinity(base + indices[i] * stride) != 0);
      long distance = maximize ? best - digits(word) : digits(word) - best;
      words[i] = infinite ? forbidden : (distance >>> dropped) + first;
    }
  }
}
