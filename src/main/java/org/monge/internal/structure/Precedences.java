package org.monge.internal.structure;

import java.util.Arrays;
import org.monge.internal.array.Ints;
import org.monge.internal.certificate.Fact;
import org.monge.internal.run.PastLimit;

/**
 * Represents a partial order on each axis of a view, which grows along a trail and is undone in
 * reverse.
 *
 * <p>A literal says that one position of an axis stands before another. It packs the axis and the
 * two positions into an int.
 */
final class Precedences {
  /** An axis may have at most this many indices. Memory grows with its square. */
  static final int MOST_INDICES = 2048;

  private static final int BITS = 11;

  private final View view;

  /**
   * For each axis and position, these bits mark the positions known to follow it, and to precede
   * it.
   */
  private final long[][][] later;

  private final long[][][] earlier;

  /**
   * For each axis, this sparse set has its pairs as ascending literals, the undecided ones first.
   */
  private final int[][] pairs;

  private final int[] undecided;

  /**
   * For each axis and pair, this is its place in {@link #pairs}, or on the trail once it is
   * decided.
   */
  private final int[][] places;

  private final int[] trail;
  private int size;

  Precedences(View view) {
    this.view = view;
    int axes = view.axes();
    this.later = new long[axes][][];
    this.earlier = new long[axes][][];
    this.pairs = new int[axes][];
    this.places = new int[axes][];
    this.undecided = new int[axes];
    for (int k = 0; k < axes; k++) {
      int n = view.size(k);
      if (n > MOST_INDICES) {
        throw new PastLimit(
            "the search for a Monge order takes at most " + MOST_INDICES + " indices on an axis");
      }
      later[k] = new long[n][(n + 63) / 64];
      earlier[k] = new long[n][(n + 63) / 64];
      pairs[k] = new int[n * (n - 1) / 2];
      places[k] = Ints.range(pairs[k].length);
      for (int j = 1; j < n; j++) {
        for (int i = 0; i < j; i++) {
          pairs[k][undecided[k]++] = literal(k, i, j);
        }
      }
    }
    this.trail = new int[Arrays.stream(undecided).sum()];
  }

  static int literal(int axis, int first, int second) {
    return (((axis << BITS) | first) << BITS) | second;
  }

  static int axis(int literal) {
    return literal >> (2 * BITS);
  }

  static int first(int literal) {
    return (literal >> BITS) & (MOST_INDICES - 1);
  }

  static int second(int literal) {
    return literal & (MOST_INDICES - 1);
  }

  static int not(int literal) {
    return literal(axis(literal), /* first= */ second(literal), /* second= */ first(literal));
  }

  /** Returns the number of a literal's pair on its axis. */
  private static int pair(int literal) {
    int high = Math.max(first(literal), second(literal));
    return high * (high - 1) / 2 + Math.min(first(literal), second(literal));
  }

  /** Returns a literal in the array's own indices. */
  Fact.Before describe(int literal) {
    int axis = axis(literal);
    return new Fact.Before(
        axis, view.index(axis, first(literal)), view.index(axis, second(literal)));
  }

  boolean holds(int literal) {
    int second = second(literal);
    return (later[axis(literal)][first(literal)][second >> 6] & (1L << second)) != 0;
  }

  long[] later(int axis, int position) {
    return later[axis][position];
  }

  long[] earlier(int axis, int position) {
    return earlier[axis][position];
  }

  int undecidedCount(int axis) {
    return undecided[axis];
  }

  /** Returns an undecided pair. Deciding it moves only the last one, so loops should count down. */
  int undecided(int axis, int place) {
    return pairs[axis][place];
  }

  /** Returns the length of the trail. */
  int size() {
    return size;
  }

  /** Returns the length of a trail that decides all pairs. */
  int capacity() {
    return trail.length;
  }

  int at(int time) {
    return trail[time];
  }

  /** Returns when a literal's pair was decided. */
  int time(int literal) {
    return places[axis(literal)][pair(literal)];
  }

  /** Decides an undecided pair. */
  void add(int literal) {
    int axis = axis(literal);
    int place = places[axis][pair(literal)];
    int last = pairs[axis][--undecided[axis]];
    pairs[axis][undecided[axis]] = pairs[axis][place];
    pairs[axis][place] = last;
    places[axis][pair(last)] = place;
    places[axis][pair(literal)] = size;
    trail[size++] = literal;
    flip(literal);
  }

  void undoTo(int time) {
    while (size > time) {
      int literal = trail[--size];
      places[axis(literal)][pair(literal)] = undecided[axis(literal)]++;
      flip(literal);
    }
  }

  private void flip(int literal) {
    int first = first(literal);
    int second = second(literal);
    later[axis(literal)][first][second >> 6] ^= 1L << second;
    earlier[axis(literal)][second][first >> 6] ^= 1L << first;
  }

  /** Returns the view in this order, once the order is total and transitive. */
  View ordered() {
    View ordered = view;
    for (int k = 0; k < view.axes(); k++) {
      int[] positions = new int[view.size(k)];
      for (int i = 0; i < positions.length; i++) {
        positions[Arrays.stream(earlier[k][i]).mapToInt(Long::bitCount).sum()] = i;
      }
      ordered = ordered.pick(k, positions);
    }
    return ordered;
  }
}
