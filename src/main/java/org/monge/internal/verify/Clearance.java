package org.monge.internal.verify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;

/**
 * Sweeps chains of pivots, and tells which of them need no check of their own. A task takes a batch
 * of one chain.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Clearance(Batch[] batches) implements Job<Costs, Clearance.Cleared> {
  /** A chain with fewer pairs of a pivot and a cell is checked more quickly pivot by pivot. */
  private static final double WORTH_SWEEPING = 1e5;

  private static final int MOST_PIVOTS = 256;
  private static final int COMPARED_PIVOTS = 32;

  /**
   * Represents pivots that are peeled one after another.
   *
   * @param number the number of the first pivot's step in the proof
   * @param order the indices alive at that step; those at position i are pivot i
   */
  record Chain(int number, int[][] order, int pivots) implements Serializable {}

  /** Represents some consecutive pivots of a chain. */
  record Batch(Chain chain, int from, int to) implements Serializable {}

  /**
   * Holds the steps whose pivots are shown to be valid, and those that are also strict for q = 2.
   */
  record Cleared(BitSet valid, BitSet strict) implements Serializable {}

  static boolean isWorthwhile(Shape shape, int[][] alive, int pivots) {
    return Tiles.isLarge(shape) || pivots * cells(alive, 0) > WORTH_SWEEPING;
  }

  private static double cells(int[][] lists, int axesLeftOut) {
    return Arrays.stream(lists)
        .mapToDouble(list -> list.length)
        .sorted()
        .skip(axesLeftOut)
        .reduce(1, (a, b) -> a * b);
  }

  static Cleared of(Costs costs, List<Chain> chains, Run run) {
    List<Batch> batches = new ArrayList<>();
    for (Chain given : chains) {
      Chain chain = new Chain(given.number, withRestSorted(costs, given), given.pivots);
      // For each pivot, a batch holds a row, and prices and rows on all axes but two.
      double held = Math.max(cells(chain.order, 2), chain.order[costs.rowAxis()].length);
      double fitting = Math.min(MOST_PIVOTS, 4.0 * (Tiles.workingCells() + 16) / held);
      int size =
          (int)
              Math.max(
                  1,
                  Math.min(
                      fitting, Math.max(16, chain.pivots / (3.0 * run.engine().parallelism()))));
      for (int from = 0; from < chain.pivots; from += size) {
        batches.add(new Batch(chain, from, Math.min(chain.pivots, from + size)));
      }
    }
    return batches.isEmpty()
        ? new Cleared(new BitSet(), new BitSet())
        : run.reduce("verifying", costs, new Clearance(batches.toArray(new Batch[0])));
  }

  /**
   * Sorts the indices that no pivot takes, by how much dearer they are beside early pivots than
   * beside late ones. Any order is sound, and the bound is sharpest in one that continues the
   * pivots'.
   */
  private static int[][] withRestSorted(Costs costs, Chain chain) {
    int[][] order = chain.order.clone();
    for (int k = 0; k < order.length; k++) {
      int[] indices = chain.order[k];
      double[] scores = new double[costs.shape.size(k)];
      for (int turn = 0; turn < Math.min(COMPARED_PIVOTS, chain.pivots / 2); turn++) {
        long early = 0;
        long late = 0;
        for (int other = 0; other < order.length; other++) {
          long stride = other == k ? 0 : costs.shape.longStride(other);
          early += chain.order[other][turn] * stride;
          late += chain.order[other][chain.pivots - 1 - turn] * stride;
        }
        for (int i = chain.pivots; i < indices.length; i++) {
          long step = indices[i] * costs.shape.longStride(k);
          scores[indices[i]] += (double) costs.low(early + step) - (double) costs.low(late + step);
        }
      }
      IntStream rest =
          Arrays.stream(indices, chain.pivots, indices.length)
              .boxed()
              .sorted(Comparator.comparingDouble(index -> scores[index]))
              .mapToInt(index -> index);
      order[k] = IntStream.concat(Arrays.stream(indices, 0, chain.pivots), rest).toArray();
    }
    return order;
  }

  @Override
  public int tasks() {
    return batches.length;
  }

  @Override
  public Cleared run(Costs costs, int task, Budget budget) {
    Batch batch = batches[task];
    int[][] order =
        Arrays.stream(batch.chain.order)
            .map(indices -> Arrays.copyOfRange(indices, batch.from, indices.length))
            .toArray(int[][]::new);
    Sweeper sweeper = new Sweeper(costs, order, batch.to - batch.from, budget);
    sweeper.run();
    Cleared cleared = new Cleared(new BitSet(), new BitSet());
    for (int i = 0; i < batch.to - batch.from; i++) {
      int number = batch.chain.number + batch.from + i;
      cleared.valid.set(number, !sweeper.doubtful.get(i));
      cleared.strict.set(number, !sweeper.doubtful.get(i) && !sweeper.loose.get(i));
    }
    return cleared;
  }

  @Override
  public Cleared merge(Cleared a, Cleared b) {
    a.valid.or(b.valid);
    a.strict.or(b.strict);
    return a;
  }
}
