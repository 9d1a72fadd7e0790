package org.monge.internal.kernel.bounds;

import org.jspecify.annotations.Nullable;
import org.monge.internal.array.IntList;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.Completions;
import org.monge.internal.kernel.lanes.Lane;

/**
 * Looks for a violated covering with a given split into three or more blocks.
 *
 * <p>Every two tuples of such a covering are left open by the bounds. So it takes each anchor that
 * has open partners for all other blocks, and grows a covering from those, tuple by tuple.
 */
final class SplitSearch {
  /** Up to this many partners are quicker tried than looked up. */
  private static final int FEW = 8;

  private final Pivot pivot;
  private final int[] blocks;
  private final @Nullable PairTable[] tables;
  private final IntList[] partners;
  private final int[][] partnerIndices;
  private final Uncrossing uncrossing;
  private final Completions completions;
  private final LastTuples lastTuples;

  /**
   * This counts the last tuples that were tried one by one. Ranking them starts once this has cost
   * as much as it would.
   */
  private long plainWork;

  SplitSearch(Pivot pivot, int[] blocks) {
    this.pivot = pivot;
    this.blocks = blocks;
    this.tables = new PairTable[blocks.length];
    this.partners = lists(blocks.length);
    this.partnerIndices = new int[blocks.length][0];
    this.lastTuples = new LastTuples(pivot, blocks[blocks.length - 1]);
    this.uncrossing = new Uncrossing(pivot, blocks);
    this.completions =
        new Completions(pivot.costs.shape(), pivot.costs, blocks.length, pivot.ticker);
  }

  /** Searches one of several interleaved parts of the anchors. */
  @Nullable Label find(int part, int parts) {
    PairTable seeds = table(1);
    if (!seeds.isOpen()) {
      return null;
    }
    IntList[] lists = lists(seeds.width());
    for (int y = part; y < seeds.rows(); y += parts) {
      seeds.partnersOfRow(y, lists);
      for (int a = 0; a < lists.length; a++) {
        partners[1] = lists[a];
        if (lists[a].size() > 0 && growFrom(seeds.anchor(y, a))) {
          return pivot.label(uncrossing.offsets);
        }
        lists[a].clear();
      }
    }
    return null;
  }

  private boolean growFrom(int anchor) {
    uncrossing.offsets[0] = anchor;
    pivot.decode(anchor, uncrossing.tuples[0], 0);
    for (int l = 1; l < blocks.length; l++) {
      if (l > 1) {
        partners[l].clear();
        table(l).partnersOf(uncrossing.tuples[0], blocks[l], partners[l]);
      }
      if (!keepOpenPartners(l)) {
        return false;
      }
    }
    return grow(1);
  }

  /** Tries the mixes that the table did not, and notes the indices of the partners that remain. */
  private boolean keepOpenPartners(int l) {
    int axes = pivot.axes;
    int[] listed = partners[l].toArray();
    partners[l].clear();
    if (partnerIndices[l].length < listed.length * axes) {
      partnerIndices[l] = new int[listed.length * axes];
    }
    for (int partner : listed) {
      uncrossing.offsets[l] = partner;
      pivot.decode(partner, uncrossing.tuples[l], 0);
      if (uncrossing.pairIsOpen(0, l)) {
        System.arraycopy(
            uncrossing.tuples[l], 0, partnerIndices[l], partners[l].size() * axes, axes);
        partners[l].add(partner);
      }
    }
    pivot.ticker.tick(listed.length);
    return partners[l].size() > 0;
  }

  /** Tells whether the first p tuples grow into a violated covering. */
  private boolean grow(int p) {
    if (p == blocks.length) {
      return completions.isViolated(
          pivot.cube.cell(pivot.origin), pivot.cube.cells(pivot.origin, uncrossing.offsets));
    }
    if (p == blocks.length - 1) {
      // A ranking sees no tie between rounded proxies, where the exact merges of the list do.
      if (plainWork > lastTuples.cost() && partners[p].size() > FEW && pivot.costs.margin() <= 0) {
        return endByRanking(p);
      }
      plainWork += partners[p].size();
    }
    pivot.ticker.tick(partners[p].size());
    for (int i = 0; i < partners[p].size(); i++) {
      uncrossing.offsets[p] = partners[p].get(i);
      System.arraycopy(partnerIndices[p], i * pivot.axes, uncrossing.tuples[p], 0, pivot.axes);
      boolean open = true;
      for (int l = 1; open && l < p; l++) {
        open = uncrossing.pairIsOpen(l, p);
      }
      if (open && (p == 1 || uncrossing.prefixIsOpen(p + 1)) && grow(p + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Looks for the last tuple among the worst for one remnant, and tries a second one on each. */
  private boolean endByRanking(int p) {
    long others = uncrossing.total(p);
    int remnant = uncrossing.chooseRemnant(p, false);
    long side = uncrossing.pivotWithWholes(p);
    int second = uncrossing.chooseRemnant(p, true);
    long secondSide = uncrossing.pivotWithWholes(p);
    if (secondSide < side) {
      return endByRanking(p, others, second, secondSide, remnant, side);
    }
    return endByRanking(p, others, remnant, side, second, secondSide);
  }

  private boolean endByRanking(
      int p, long others, int remnant, long side, int second, long secondSide) {
    Lane lane = pivot.lane;
    LastTuples.Ranking ranking = lastTuples.ranking(remnant);
    int i = 0;
    for (; i < ranking.rises().length && lane.plus(side, ranking.rises()[i]) > others; i++) {
      int tuple = ranking.offsets()[i];
      if (lane.plus(secondSide, pivot.get(tuple + second)) > lane.plus(others, pivot.get(tuple))) {
        uncrossing.offsets[p] = tuple;
        pivot.decode(tuple, uncrossing.tuples[p], 0);
        if (uncrossing.isApart(p) && uncrossing.prefixIsOpen(p + 1) && grow(p + 1)) {
          return true;
        }
      }
    }
    pivot.ticker.tick(i);
    return false;
  }

  private PairTable table(int l) {
    PairTable table = tables[l];
    if (table == null) {
      table = new PairTable(pivot, blocks, l);
      tables[l] = table;
    }
    return table;
  }

  private static IntList[] lists(int count) {
    IntList[] lists = new IntList[count];
    for (int i = 0; i < count; i++) {
      lists[i] = new IntList();
    }
    return lists;
  }
}
