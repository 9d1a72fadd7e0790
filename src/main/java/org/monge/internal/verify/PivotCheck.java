package org.monge.internal.verify;

import java.util.Arrays;
import java.util.Optional;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/** Checks that a pivot is valid: every covering with q = 2 in turn, then each longer split. */
final class PivotCheck {
  private final Costs costs;
  private final Frame frame;
  private final Budget budget;
  private final long[][] gains;

  PivotCheck(Costs costs, int[][] alive, long pivot, Budget budget) {
    this.costs = costs;
    this.frame = new Frame(costs.shape, alive, pivot);
    this.budget = budget;
    this.gains = new long[frame.all][];
  }

  /** Throws a {@link Flaw} unless the pivot is valid and, if asked, strict for q = 2. */
  void require(boolean strict) {
    // Each split in two once: the block without the last axis.
    for (int block = 1; block <= frame.all / 2; block++) {
      // In the order of memory, as the inner loop makes n^d reads.
      long[] others = frame.box(frame.all ^ block).clone();
      Arrays.sort(others);
      for (long move : frame.box(block)) {
        budget.check();
        requirePairs(move, others, strict);
      }
    }
    requireSplits(new int[0], frame.all);
  }

  private void requirePairs(long move, long[] others, boolean strict) {
    long v = frame.pivot;
    long a = v + move;
    for (long other : others) {
      long b = v + other;
      long corner = a + other;
      if (strict ? !costs.exceeds(a, b, v, corner, true) : costs.exceeds(v, corner, a, b, true)) {
        long[] own = {v, corner};
        long[] covering = {a, b};
        throw costs.exceeds(own, covering, true)
            ? flaw("valid", costs.sentence(own, "is worse than", covering))
            : flaw("forced", costs.sentence(own, "is not better than", covering));
      }
    }
  }

  /** Checks each split that has these blocks, and more blocks on the axes that are left. */
  private void requireSplits(int[] blocks, int left) {
    if (left == 0 && blocks.length > 2) {
      budget.check();
      Optional<Covering> violated = new SplitCheck(costs, frame, this::gains, budget).run(blocks);
      if (violated.isPresent()) {
        throw flaw("valid", violated.get().describe());
      }
    } else if (left != 0 && blocks.length < frame.mostTuples()) {
      int[] more = Arrays.copyOf(blocks, blocks.length + 1);
      for (int block = left; block != 0; block = (block - 1) & left) {
        if ((block & Integer.lowestOneBit(left)) != 0) {
          more[blocks.length] = block;
          requireSplits(more, left ^ block);
        }
      }
    }
  }

  /**
   * Returns, for each x in the block's box, the most that a key rises when x replaces the pivot's
   * indices on the block in a tuple of a covering. This takes a pass over the alive cells.
   */
  private long[] gains(int block) {
    if (gains[block] == null) {
      long[] moves = frame.box(block);
      gains[block] = new long[moves.length];
      long[] others = frame.box(frame.all ^ block);
      for (int i = 0; i < moves.length; i++) {
        budget.check();
        long most = costs.noRise();
        for (long other : others) {
          most = Math.max(most, costs.rise(frame.pivot + other, frame.pivot + other + moves[i]));
        }
        gains[block][i] = most;
      }
    }
    return gains[block];
  }

  private Flaw flaw(String quality, String inequality) {
    return new Flaw(
        costs.exact.name(frame.pivot) + " is not a " + quality + " pivot: " + inequality);
  }
}
