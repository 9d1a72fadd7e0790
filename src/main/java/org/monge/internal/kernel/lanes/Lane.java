package org.monge.internal.kernel.lanes;

/**
 * Represents a run of integers of one width, with the loops that the bounds are made of.
 *
 * <p>The bounds need only ⊕ and its residual: a ⊖ b is the least g with a ≤ b ⊕ g, how far a rises
 * above b. For sums these are + and −. For ranks, ⊕ is max, and a ⊖ b is a if a &gt; b and else 0.
 * In both, 0 is neutral. Lanes that meet in one call have one class.
 */
public abstract class Lane {
  public abstract int length();

  public abstract long get(int i);

  public abstract void set(int i, long value);

  /** Returns a new lane of this class, filled with a value. */
  public abstract Lane filled(int length, long value);

  /** Sets this[at + i] to source[base + offsets[i]] for each i. */
  public abstract void gather(int at, Lane source, int base, int[] offsets);

  /** Copies a run of another lane to the start of this one. */
  public abstract void copy(Lane source, int from, int length);

  /** Puts one value for another throughout a run. */
  public abstract void replace(int at, int length, long old, long value);

  /** Sets this[at + i] to words[i] for each i below a count. */
  public abstract void load(int at, long[] words, int count);

  /** Returns a value at or below every a ⊖ b. */
  public abstract long lowest();

  /** Returns a ⊕ b. */
  public long plus(long a, long b) {
    return a + b;
  }

  /** Returns the largest g with used ⊕ g ≤ limit, or less than any a ⊖ b if there is none. */
  public long room(long limit, long used) {
    return limit - used;
  }

  /**
   * Lowers this[at + i] and returns a value e, so that (x ⊕ used) ⊖ source[sourceAt + i] is at most
   * (x ⊖ this[at + i]) ⊕ e for every x.
   */
  public abstract long lower(int at, Lane source, int sourceAt, long used, int length);

  /** Returns the largest this[at + i] ⊖ other[otherAt + i]. */
  public abstract long maxRise(int at, Lane other, int otherAt, int length);

  /**
   * Returns the largest this[at + i] ⊖ this[otherAt + i] among those with this[otherAt + i] &lt;
   * limits[i].
   */
  public abstract long maxRiseBelow(int at, int otherAt, Lane limits, int length);

  /** Raises each this[at + i] to at least source[sourceAt + i] ⊖ base. */
  public abstract void raise(int at, Lane source, int sourceAt, long base, int length);

  /**
   * Lists each i with this[at + i] ⊕ extra &gt; other[otherAt + i] ⊕ otherExtra, in rising order.
   *
   * @return how many were put in {@code found}
   */
  public abstract int above(
      int at, long extra, Lane other, int otherAt, long otherExtra, int length, int[] found);
}
