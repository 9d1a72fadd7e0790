package org.monge.internal.kernel.proxy;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Limits;
import org.monge.internal.array.algebra.Calculator;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Ticker;

/**
 * Numbers the cells from 1, so that a worse one has a higher number. A bottleneck needs no more.
 */
final class Ranks {
  /** This is above the number of every finite cell, and below {@link Proxy#closed()}. */
  static final int FORBIDDEN = Integer.MAX_VALUE - 1;

  private static final int DIGIT_BITS = 11;

  private Ranks() {}

  static int[] of(Problem problem, Ticker ticker) {
    int[] ranks = new int[problem.shape().cells()];
    LongUnaryOperator keys = Calculator.of(problem.source()).sortKeys(() -> ticker.tick(1));
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int cell = 0; cell < ranks.length; cell++) {
      long key = keys.applyAsLong(cell);
      least = Math.min(least, key);
      most = Math.max(most, key);
    }
    if (Long.compareUnsigned(most - least, Limits.CELLS) < 0) {
      for (int cell = 0; cell < ranks.length; cell++) {
        ranks[cell] = (int) (keys.applyAsLong(cell) - least);
      }
    } else {
      int[] sorted = sortedCells(keys, ranks.length, least, most - least, ticker);
      for (int i = 1; i < sorted.length; i++) {
        boolean ties = keys.applyAsLong(sorted[i]) == keys.applyAsLong(sorted[i - 1]);
        ranks[sorted[i]] = ties ? ranks[sorted[i - 1]] : i;
      }
    }
    Exchange cells = new Exchange(problem);
    for (int i = 0; i < ranks.length; i++) {
      int rank = problem.maximize() ? FORBIDDEN - 1 - ranks[i] : ranks[i] + 1;
      ranks[i] = cells.isForbidden(i) ? FORBIDDEN : rank;
    }
    return ranks;
  }

  /** Lists the cells by rising key, with a radix sort. The range of the keys is unsigned. */
  private static int[] sortedCells(
      LongUnaryOperator keys, int count, long least, long range, Ticker ticker) {
    int[] cells = Ints.range(count);
    long[] rests = new long[count];
    Arrays.setAll(rests, cell -> keys.applyAsLong(cell) - least);
    int[] nextCells = new int[count];
    long[] nextRests = new long[count];
    int mask = (1 << DIGIT_BITS) - 1;
    for (long left = range; left != 0; left >>>= DIGIT_BITS) {
      int[] starts = new int[mask + 2];
      for (long rest : rests) {
        starts[((int) rest & mask) + 1]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int i = 0; i < count; i++) {
        int to = starts[(int) rests[i] & mask]++;
        nextCells[to] = cells[i];
        nextRests[to] = rests[i] >>> DIGIT_BITS;
      }
      System.arraycopy(nextCells, 0, cells, 0, count);
      System.arraycopy(nextRests, 0, rests, 0, count);
      ticker.tick(count);
    }
    return cells;
  }
}
