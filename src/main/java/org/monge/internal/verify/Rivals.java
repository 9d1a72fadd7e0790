package org.monge.internal.verify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.internal.verify.keys.Costs;

/**
 * Collects pairs (a, b), and tells whether a ⊕ p is worse than b ⊕ q for any of them.
 *
 * <p>A pair is dropped only when another dominates it, by the rules that
 * docs/certificates-structure.md proves. They leave two pairs at most.
 */
final class Rivals {
  private final Costs costs;
  private final boolean tolerant;
  private final boolean bottleneck;
  private long[] left = new long[2];
  private long[] right = new long[2];
  private int size;

  Rivals(Costs costs, boolean tolerant) {
    this.costs = costs;
    this.tolerant = tolerant;
    this.bottleneck = costs.problem.algebra() == Algebra.BOTTLENECK;
  }

  void clear() {
    size = 0;
  }

  void add(long a, long b) {
    if (costs.isForbidden(b)) {
      return;
    }
    for (int i = size - 1; i >= 0; i--) {
      if (dominates(left[i], right[i], a, b)) {
        return;
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      if (dominates(a, b, left[i], right[i])) {
        left[i] = left[--size];
        right[i] = right[size];
      }
    }
    if (size == left.length) {
      left = Arrays.copyOf(left, 2 * size);
      right = Arrays.copyOf(right, 2 * size);
    }
    left[size] = a;
    right[size++] = b;
  }

  /** Returns the inequality in words if one fails, and otherwise null. */
  @Nullable String failure(long p, long q) {
    for (int i = 0; i < size; i++) {
      if (costs.exceeds(left[i], p, right[i], q, tolerant)) {
        return costs.sentence(new long[] {left[i], p}, "is worse than", new long[] {right[i], q});
      }
    }
    return null;
  }

  /** Tells whether (a, b) fails with every (p, q) that (c, d) fails with. */
  private boolean dominates(long a, long b, long c, long d) {
    if (bottleneck) {
      return noWorse(a, b) ? noWorse(c, d) && noWorse(b, d) : noWorse(c, a) || noWorse(c, d);
    }
    return costs.cancels(b) ? !costs.exceeds(c, b, a, d, false) : noWorse(c, a) && noWorse(b, d);
  }

  private boolean noWorse(long a, long b) {
    return !costs.exceeds(a, a, b, b, false);
  }
}
