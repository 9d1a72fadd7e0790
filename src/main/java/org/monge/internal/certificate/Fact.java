package org.monge.internal.certificate;

import java.util.List;

/** Names precedences that no Monge order has all at once. Cells are row-major numbers. */
public sealed interface Fact {
  /** On one axis, the first index stands before the second. */
  record Before(int axis, int first, int second) {
    public Before reversed() {
      return new Before(axis, second, first);
    }
  }

  /**
   * The cells x and y regroup the indices of low and high, and cost less. So low does not stand
   * before high on every axis where the two differ.
   */
  record Crossing(long low, long high, long x, long y) implements Fact {}

  /** No order has a before b, b before c and c before a. */
  record Cycle(int axis, int a, int b, int c) implements Fact {}

  /**
   * Follows from earlier facts, taken in turn with the precedences assumed. Each has all its
   * precedences known but one, whose reverse then becomes known; the last has them all known.
   */
  record Lemma(List<Before> assumed, List<Integer> uses) implements Fact {
    public Lemma {
      assumed = List.copyOf(assumed);
      uses = List.copyOf(uses);
    }
  }
}
