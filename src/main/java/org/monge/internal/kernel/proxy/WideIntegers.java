package org.monge.internal.kernel.proxy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.run.Budget;

/**
 * Brings weights that need more than a long to {@link FixedPoint}. It first takes out what changes
 * no verdict: the size of a sentinel, slice constants and a common factor. What is then still too
 * wide is rounded.
 */
final class WideIntegers {

  private final Shape shape;
  private final Budget budget;
  private final int[] finite;
  private BigInteger[] values;
  private BigInteger allowance;

  private WideIntegers(Problem problem, BigInteger allowance, Budget budget) {
    this.allowance = allowance;

    this.shape = problem.shape();
    this.budget = budget;
    this.finite = IntStream.range(0, shape.cells()).filter(c -> !problem.isForbidden(c)).toArray();
    this.values = new BigInteger[finite.length];
    Arrays.fill(values, BigInteger.ZERO);
  }

  static FixedPoint of(Problem problem, Weights weights, BigInteger allowance, Budget budget) {
    WideIntegers wide = new WideIntegers(problem, allowance, budget);
    weights.parts().forEach(wide::append);
    return wide.rounded();
  }

  /** Puts a part below those before, with a weight that its sums of d cannot outweigh. */
  private void append(LongFunction<BigInteger> part) {
    BigInteger[] before = values;
    values = new BigInteger[finite.length];
    update(i -> part.apply(finite[i]));
    shrinkSentinel();
    removeSliceConstants();
    removeCommonFactor();
    BigInteger weight = largest().multiply(BigInteger.valueOf(shape.axes())).add(BigInteger.ONE);
    update(i -> before[i].multiply(weight).add(values[i]));
  }

  /**
   * Once the worst value is more than d times the others' range, plus the tolerance, above them,
   * the side of an inequality with more copies of it is the worse, however large it is.
   */
  private void shrinkSentinel() {
    BigInteger worst = largest();
    Optional<BigInteger> next =
        Arrays.stream(values).filter(v -> !v.equals(worst)).max(Comparator.naturalOrder());
    if (next.isPresent()) {
      BigInteger range = next.get().subtract(Collections.min(Arrays.asList(values)));
      BigInteger enough =
          next.get()
              .add(range.multiply(BigInteger.valueOf(shape.axes())))
              .add(allowance)
              .add(BigInteger.ONE);
      update(i -> values[i].min(enough));
    }
  }

  private void removeSliceConstants() {
    for (int k = 0; k < shape.axes(); k++) {
      int axis = k;
      BigInteger[] least = new BigInteger[shape.size(axis)];
      Arrays.fill(least, largest());
      for (int i = 0; i < finite.length; i++) {
        int slice = shape.index(finite[i], axis);
        least[slice] = least[slice].min(values[i]);
      }
      update(i -> values[i].subtract(least[shape.index(finite[i], axis)]));
    }
  }

  private void removeCommonFactor() {
    BigInteger common = BigInteger.ZERO;
    for (int i = 0; i < values.length && !common.equals(BigInteger.ONE); i++) {
      common = common.gcd(values[i]);
    }
    if (common.compareTo(BigInteger.ONE) > 0) {
      BigInteger factor = common;
      update(i -> values[i].divide(factor));
      allowance = allowance.divide(factor);
    }
  }

  private FixedPoint rounded() {
    int dropped = Math.max(0, largest().bitLength() - FixedPoint.BITS);
    long[] narrow = new long[shape.cells()];
    Arrays.fill(narrow, FixedPoint.FORBIDDEN);
    for (int i = 0; i < finite.length; i++) {
      narrow[finite[i]] = values[i].shiftRight(dropped).longValueExact();
    }
    return new FixedPoint(
        FixedPoint.rowsOf(narrow), dropped > 0 ? 1 : 0, allowance.shiftRight(dropped));
  }

  private BigInteger largest() {
    return Arrays.stream(values).max(Comparator.naturalOrder()).orElse(BigInteger.ZERO);
  }

  private void update(IntFunction<BigInteger> value) {
    for (int i = 0; i < values.length; i++) {
      if (i % 4096 == 0) {
        budget.check();
      }
      values[i] = value.apply(i);
    }
  }
}
