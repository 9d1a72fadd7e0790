package org.monge.internal.verify.keys;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.Shape;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Holding;
import org.monge.internal.run.Run;

/**
 * Decides inequalities between cells: on {@link Keys} where they suffice, and else {@link Exact}ly.
 *
 * <p>All that the bounds need is this: if the high keys of some cells total no more than the low
 * keys of as many others, plus the slack, then the first cells do not exceed the others.
 */
public final class Costs implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Problem problem;
  public final Shape shape;
  public final Exact exact;

  /** These are empty where the keys come from the words. */
  private final long[] low;

  private final long[] high;
  private final @Nullable WordKeys words;
  public final long slack;
  public final long infinite;
  public final boolean bottleneck;

  /** This is set if every finite cost cancels, but for a product's zero. */
  public final boolean cancellative;

  /** Holds the keys of all cells. */
  public Costs(Problem problem) {
    this(problem, null, Budget.unlimited());
  }

  /** Holds no keys of a large array, if its kind allows that. */
  public static Costs of(Problem problem, Run run) {
    if (Tiles.isLarge(problem.shape()) && WordKeys.serve(problem)) {
      return new Costs(problem, new WordKeys(problem, run), run.budget());
    }
    int bytes = problem.algebra() == Algebra.PRODUCT ? 16 : 100;
    Holding.announce("Verifying costs of this kind", problem.shape(), bytes, run.progress());
    return new Costs(problem, null, run.budget());
  }

  private Costs(Problem problem, @Nullable WordKeys words, Budget budget) {
    this.problem = problem;
    this.shape = problem.shape();
    this.exact = new Exact(problem);
    this.words = words;
    Keys keys = words == null ? new Keys(problem, exact, budget) : null;
    this.low = keys == null ? new long[0] : keys.low;
    this.high = keys == null ? low : keys.high;
    this.slack = keys == null ? Objects.requireNonNull(words).slack : keys.slack;
    this.infinite = Keys.infinite(problem);
    this.bottleneck = problem.algebra() == Algebra.BOTTLENECK;
    this.cancellative =
        switch (problem.algebra()) {
          case SUM, LEX, PRODUCT -> true;
          default -> false;
        };
  }

  public long low(long cell) {
    return words == null ? low[(int) cell] : words.end(cell, false);
  }

  public long high(long cell) {
    return words == null ? high[(int) cell] : words.end(cell, true);
  }

  /** Returns the axis along which keys are read most quickly. */
  public int rowAxis() {
    return words == null ? shape.axes() - 1 : problem.source().rowAxis();
  }

  /** Puts the high or low keys at some indices of a row along {@link #rowAxis} into an array. */
  public void row(long base, int[] indices, boolean highs, long[] keys) {
    if (words != null) {
      words.ends(base, shape.longStride(rowAxis()), indices, highs, keys);
      return;
    }
    long[] all = highs ? high : low;
    for (int i = 0; i < indices.length; i++) {
      keys[i] = all[(int) base + indices[i]];
    }
  }

  public boolean isForbidden(long cell) {
    return low(cell) == infinite;
  }

  /** Tells whether a cell can be cancelled from both sides of an inequality. */
  public boolean cancels(long cell) {
    return cancellative
        && !isForbidden(cell)
        && (problem.algebra() != Algebra.PRODUCT
            || problem.source().entries().decimal(cell).signum() > 0);
  }

  /** Combines two keys. */
  public long plus(long a, long b) {
    return bottleneck ? Math.max(a, b) : a + b;
  }

  /** Returns the least g for which {@code high(to) <= plus(low(from), g)}. */
  public long rise(long from, long to) {
    if (isForbidden(from) || (bottleneck && high(to) <= low(from))) {
      return noRise();
    }
    return bottleneck ? high(to) : high(to) - low(from);
  }

  /** Returns a value below every rise that matters. */
  public long noRise() {
    return -infinite;
  }

  /** Tells whether a ⊕ b is worse than c ⊕ d; if tolerant, by more than the tolerance. */
  public boolean exceeds(long a, long b, long c, long d, boolean tolerant) {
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
  public boolean exceeds(long[] left, long[] right, boolean tolerant) {
    long margin = tolerant ? slack : 0;
    if (total(true, left) <= total(false, right) + margin || anyForbidden(right)) {
      return false;
    }
    return anyForbidden(left)
        || total(false, left) > total(true, right) + margin
        || exact.exceeds(left, right, tolerant ? problem.tolerance() : BigDecimal.ZERO);
  }

  /**
   * Writes an inequality, as in "c[0, 0] + c[1, 1] = 3 + 4 = 7 is worse than c[0, 1] + c[1, 0] = 1
   * + 2 = 3".
   */
  public String sentence(long[] left, String relation, long[] right) {
    BigDecimal tolerance = problem.tolerance();
    return String.join(" ", exact.describe(left), relation, exact.describe(right))
        + (tolerance.signum() > 0 ? " by more than " + tolerance.toPlainString() : "");
  }

  private long total(boolean highs, long[] cells) {
    long total = highs ? high(cells[0]) : low(cells[0]);
    for (int i = 1; i < cells.length; i++) {
      total = plus(total, highs ? high(cells[i]) : low(cells[i]));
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

  /** Returns the size that no key of a sum passes, unless it is infinite. */
  public long limit() {
    return Keys.limit(shape.axes());
  }
}
