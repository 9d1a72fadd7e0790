package org.monge.internal.verify;

import java.io.Serializable;
import java.math.BigDecimal;
import org.monge.array.Algebra;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;

/**
 * Decides inequalities between cells: on {@link Keys} where they suffice, and else {@link Exact}ly.
 *
 * <p>All that the bounds need is this: if the high keys of some cells total no more than the low
 * keys of as many others, plus the slack, then the first cells do not exceed the others.
 */
final class Costs implements Serializable {
  private static final long serialVersionUID = 1L;

  final Problem problem;
  final Shape shape;
  final Exact exact;
  private final long[] low;
  private final long[] high;
  final long slack;
  private final long infinite;
  private final boolean bottleneck;

  /** This is set if every finite cost cancels, but for a product's zero. */
  final boolean cancellative;

  Costs(Problem problem) {
    this.problem = problem;
    this.shape = problem.shape();
    this.exact = new Exact(problem);
    Keys keys = new Keys(problem, exact);
    this.low = keys.low;
    this.high = keys.high;
    this.slack = keys.slack;
    this.infinite = keys.infinite;
    this.bottleneck = problem.algebra() == Algebra.BOTTLENECK;
    this.cancellative =
        switch (problem.algebra()) {
          case SUM, LEX, PRODUCT -> true;
          default -> false;
        };
  }

  long low(long cell) {
    return low[(int) cell];
  }

  long high(long cell) {
    return high[(int) cell];
  }

  boolean isForbidden(long cell) {
    return low(cell) == infinite;
  }

  /** Tells whether a cell can be cancelled from both sides of an inequality. */
  boolean cancels(long cell) {
    return cancellative
        && !isForbidden(cell)
        && (problem.algebra() != Algebra.PRODUCT
            || problem.source().entries().decimal(cell).signum() > 0);
  }

  /** Combines two keys. */
  long plus(long a, long b) {
    return bottleneck ? Math.max(a, b) : a + b;
  }

  /** Returns the least g for which {@code high(to) <= plus(low(from), g)}. */
  long rise(long from, long to) {
    if (isForbidden(from) || (bottleneck && high(to) <= low(from))) {
      return noRise();
    }
    return bottleneck ? high(to) : high(to) - low(from);
  }

  /** Returns a value below every rise that matters. */
  long noRise() {
    return -infinite;
  }

  /** Tells whether a ⊕ b is worse than c ⊕ d; if tolerant, by more than the tolerance. */
  boolean exceeds(long a, long b, long c, long d, boolean tolerant) {
    long margin = tolerant ? slack : 0;
    if (plus(high(a), high(b)) <= plus(low(c), low(d)) + margin
        || isForbidden(c)
        || isForbidden(d)) {
      return false;
    }
    return plus(low(a), low(b)) > plus(high(c), high(d)) + margin
        || exceeds(new long[] {a, b}, new long[] {c, d}, tolerant);
  }

  /** Does the same for two lists of one length, which is at most d. */
  boolean exceeds(long[] left, long[] right, boolean tolerant) {
    long margin = tolerant ? slack : 0;
    if (total(high, left) <= total(low, right) + margin || anyForbidden(right)) {
      return false;
    }
    return anyForbidden(left)
        || total(low, left) > total(high, right) + margin
        || exact.exceeds(left, right, tolerant ? problem.tolerance() : BigDecimal.ZERO);
  }

  /**
   * Writes an inequality, as in "c[0, 0] + c[1, 1] = 3 + 4 = 7 is worse than c[0, 1] + c[1, 0] = 1
   * + 2 = 3".
   */
  String sentence(long[] left, String relation, long[] right) {
    BigDecimal tolerance = problem.tolerance();
    return String.join(" ", exact.describe(left), relation, exact.describe(right))
        + (tolerance.signum() > 0 ? " by more than " + tolerance.toPlainString() : "");
  }

  private long total(long[] keys, long[] cells) {
    long total = keys[(int) cells[0]];
    for (int i = 1; i < cells.length; i++) {
      total = plus(total, keys[(int) cells[i]]);
    }
    return total;
  }

  private boolean anyForbidden(long[] cells) {
    for (long cell : cells) {
      if (isForbidden(cell)) {
        return true;
      }
    }
    return false;
  }
}
