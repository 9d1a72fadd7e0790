package org.monge.internal.arcs;

import java.math.BigInteger;
import java.util.Arrays;
import org.monge.array.Shape;
import org.monge.internal.kernel.Splits;

/**
 * Runs through the coverings of one pivot and split in their order, from any rank on.
 *
 * <p>On each axis, q − 1 slots take distinct alive indices other than the pivot's, one for each
 * tuple that does not hold the axis. The rank reads the slots as digits, each counting among the
 * indices that earlier slots of its axis have left.
 */
final class CoveringWalk {
  private final int slots;

  /** For each axis, these are the steps of the indices to choose from. */
  private final long[][] choices;

  private final int[][] picks;
  private final int[][] owners;

  /** For each axis, these are the steps of the chosen indices. */
  final long[][] parts;

  /** These are the tuples of the current covering. */
  final long[] tuples;

  CoveringWalk(Shape shape, Space space, long pivot, int[] blocks, BigInteger rank) {
    int axes = shape.axes();
    this.slots = blocks.length - 1;
    this.choices = new long[axes][];
    this.picks = new int[axes][slots];
    this.owners = new int[axes][slots];
    this.parts = new long[axes][slots];
    this.tuples = new long[blocks.length];
    for (int k = axes - 1; k >= 0; k--) {
      int own = shape.index(pivot, k);
      long stride = shape.longStride(k);
      choices[k] =
          Arrays.stream(space.alive(k)).filter(i -> i != own).mapToLong(i -> i * stride).toArray();
      for (int l = 0, slot = 0; l < blocks.length; l++) {
        if (Splits.holds(blocks[l], k)) {
          tuples[l] += own * stride;
        } else {
          owners[k][slot++] = l;
        }
      }
      rank = unrank(k, rank);
    }
  }

  /** Sets an axis from the low digits of a rank, and returns the others. */
  private BigInteger unrank(int k, BigInteger rank) {
    int[] digits = new int[slots];
    for (int slot = slots - 1; slot >= 0; slot--) {
      BigInteger[] split = rank.divideAndRemainder(BigInteger.valueOf(choices[k].length - slot));
      rank = split[0];
      digits[slot] = split[1].intValueExact();
    }
    for (int slot = 0; slot < slots; slot++) {
      int pick = free(k, slot, 0);
      for (int skipped = 0; skipped < digits[slot]; skipped++) {
        pick = free(k, slot, pick + 1);
      }
      choose(k, slot, pick);
    }
    return rank;
  }

  /** Moves to the next covering. Returns true if an axis other than the last changed. */
  boolean next() {
    int k = choices.length - 1;
    while (k >= 0 && !advance(k)) {
      k--;
    }
    return k < choices.length - 1;
  }

  /**
   * Moves to the next arrangement of an axis. After the last it starts again, and returns false.
   */
  private boolean advance(int k) {
    int slot = slots - 1;
    for (; slot >= 0; slot--) {
      int pick = free(k, slot, picks[k][slot] + 1);
      if (pick < choices[k].length) {
        choose(k, slot, pick);
        break;
      }
    }
    for (int later = slot + 1; later < slots; later++) {
      choose(k, later, free(k, later, 0));
    }
    return slot >= 0;
  }

  /** Returns the first position from a given one on that no earlier slot has taken. */
  private int free(int k, int slot, int from) {
    for (int earlier = 0; earlier < slot; earlier++) {
      if (picks[k][earlier] == from) {
        from++;
        earlier = -1;
      }
    }
    return from;
  }

  private void choose(int k, int slot, int pick) {
    picks[k][slot] = pick;
    tuples[owners[k][slot]] += choices[k][pick] - parts[k][slot];
    parts[k][slot] = choices[k][pick];
  }
}
