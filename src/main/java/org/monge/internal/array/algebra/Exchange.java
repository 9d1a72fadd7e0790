package org.monge.internal.array.algebra;

/**
 * Compares small groups of cells exactly and quickly, for one thread. It adds the direction, the
 * tolerance and forbidden cells to an {@link Arithmetic}. A positive sign means "worse".
 */
public final class Exchange {
  public final Problem problem;
  final Calculator calculator;

  /** This is 1 when minimising, and -1 when maximising. */
  final int direction;

  private final Arithmetic arithmetic;
  private final boolean anyForbidden;
  private final boolean tolerant;

  public Exchange(Problem problem) {
    this.problem = problem;
    this.calculator = Calculator.of(problem.source());
    this.direction = problem.maximize() ? -1 : 1;
    this.arithmetic = problem.arithmetic();
    this.anyForbidden = problem.hasForbidden();
    this.tolerant = problem.tolerance().signum() > 0;
  }

  /** Tells whether strict inequalities stay strict when any cell is added to both sides. */
  public boolean cancels() {
    return arithmetic.form() == Arithmetic.Form.WEIGHTS && !anyForbidden && !problem.hasZero();
  }

  /** Tells whether {@link #strength} has its meaning, which the axioms alone do not promise. */
  public boolean hasStrength() {
    return arithmetic.form() != Arithmetic.Form.GENERAL;
  }

  public boolean isForbidden(long cell) {
    return anyForbidden && problem.isForbidden(calculator.entries, cell);
  }

  /** Tells whether a cell is a product's zero. */
  public boolean isZero(long cell) {
    return problem.hasZero() && !isForbidden(cell) && calculator.signum(cell) == 0;
  }

  public int compareCells(long a, long b) {
    return isForbidden(a) || isForbidden(b)
        ? Boolean.compare(isForbidden(a), isForbidden(b))
        : direction * arithmetic.compareCells(this, a, b);
  }

  /** Compares a ⊕ b with c ⊕ d. The tolerance plays no part. */
  public int compare(long a, long b, long c, long d) {
    boolean left = isForbidden(a) || isForbidden(b);
    boolean right = isForbidden(c) || isForbidden(d);
    return left || right ? Boolean.compare(left, right) : compareFinite(a, b, c, d);
  }

  /** Compares two groups of one size. The tolerance plays no part. */
  public int compare(long[] left, long[] right) {
    return holdsForbidden(left) || holdsForbidden(right)
        ? Boolean.compare(holdsForbidden(left), holdsForbidden(right))
        : compareFinite(left, right);
  }

  /** Compares a ⊕ b with c ⊕ d, where no cell is forbidden. */
  public int compareFinite(long a, long b, long c, long d) {
    return direction * arithmetic.comparePairs(this, a, b, c, d);
  }

  /** Compares two groups of one size, where no cell is forbidden. */
  public int compareFinite(long[] left, long[] right) {
    return direction * arithmetic.compareGroups(this, left, right);
  }

  /** Tells whether a ⊕ b is worse than c ⊕ d by more than the tolerance. */
  public boolean exceeds(long a, long b, long c, long d) {
    return compare(a, b, c, d) > 0 && (!tolerant || exceeds(new long[] {a, b}, new long[] {c, d}));
  }

  /** Tells whether one group is worse than another of its size by more than the tolerance. */
  public boolean exceeds(long[] left, long[] right) {
    boolean worse = compare(left, right) > 0;
    if (!worse || !tolerant || holdsForbidden(left)) {
      return worse;
    }
    return direction > 0
        ? calculator.sumExceeds(left, right, problem.tolerance())
        : calculator.sumExceeds(right, left, problem.tolerance());
  }

  private boolean holdsForbidden(long[] cells) {
    for (int i = 0; anyForbidden && i < cells.length; i++) {
      if (isForbidden(cells[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Orders pairs (left cell, right cell): if (a, b) is at least as strong as (c, d), then {@code
   * exceeds(c, p, d, q)} implies {@code exceeds(a, p, b, q)} for all p and q. So the strongest pair
   * of a set speaks for all of it. For finite sums the strength is a − b.
   */
  public int strength(long a, long b, long c, long d) {
    int first = tier(a, b);
    int second = tier(c, d);
    if (first != 0 || second != 0) {
      return Integer.compare(first, second);
    }
    if (arithmetic.form() == Arithmetic.Form.WEIGHTS) {
      return compareFinite(a, d, c, b);
    }
    // With ranks from 1, a pair is worth +rank(left) if its left cell is the worse, and otherwise
    // −rank(right). Two pairs together are a violation exactly when their worths sum to over 0.
    boolean firstLeft = compareCells(a, b) > 0;
    if (firstLeft != (compareCells(c, d) > 0)) {
      return firstLeft ? 1 : -1;
    }
    return firstLeft ? compareCells(a, c) : compareCells(d, b);
  }

  /**
   * Returns 0 for an ordinary pair, and otherwise its place below or above all of those. Two zeros
   * have no ratio, and fail only beside a forbidden cell.
   */
  private int tier(long left, long right) {
    return isForbidden(right) ? -2 : isForbidden(left) ? 1 : isZero(left) && isZero(right) ? -1 : 0;
  }

  /**
   * Orders two parallel slices, so that 0 means that no inequality can tell them apart.
   *
   * @param cells lists the cells of a slice, less its step on its own axis
   * @param a is that step for one slice, as b is for the other
   * @param upToConstant lets a slice equal itself plus a constant, where the algebra adds
   */
  public int compareSlices(long[] cells, long a, long b, boolean upToConstant) {
    long anchor = -1;
    int sign = 0;
    for (int i = 0; sign == 0 && i < cells.length; i++) {
      long cell = cells[i];
      if (upToConstant && !isForbidden(cell + a) && !isForbidden(cell + b)) {
        anchor = anchor < 0 ? cell : anchor;
        sign = compareFinite(cell + a, anchor + b, cell + b, anchor + a);
      } else {
        sign = compareCells(cell + a, cell + b);
      }
    }
    return sign;
  }
}
