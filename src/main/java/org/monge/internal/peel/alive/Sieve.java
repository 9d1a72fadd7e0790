package org.monge.internal.peel.alive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Ticker;

/**
 * Runs through the alive cells, and drops those that a q = 2 covering blocks.
 *
 * <p>The corner that blocks one cell worst tends to block most others, so a small pool of corners
 * is tried on a whole row first, and only its survivors get a {@link PairScan}.
 */
public final class Sieve {
  private static final int POOL = 48;

  private final Costs costs;
  private final Shape shape;
  private final Alive alive;
  private final PairScan pairs;
  private final Ticker ticker;
  private final int last;

  /** The blockers that were useful most lately come first. */
  private final List<Blocker> pool = new ArrayList<>();

  private final Set<Long> used = new LinkedHashSet<>();
  private final int[] survivors;
  private final int[] rowIndices;
  private int count;
  private long pass;

  /**
   * Represents a corner, and the block of axes on which the tuple that runs along the row has its
   * indices.
   */
  private static final class Blocker {
    final long corner;
    final int[] indices;
    final int block;
    long usedIn;

    Blocker(long corner, int[] indices, int block) {
      this.corner = corner;
      this.indices = indices;
      this.block = block;
    }
  }

  public Sieve(Costs costs, Alive alive, PairScan pairs, Ticker ticker) {
    this.costs = costs;
    this.shape = costs.shape();
    this.alive = alive;
    this.pairs = pairs;
    this.ticker = ticker;
    this.last = shape.axes() - 1;
    this.survivors = new int[shape.size(last)];
    this.rowIndices = new int[last];
  }

  /**
   * Finds the first alive cell, in the visiting order, that is wanted and not blocked, or else -1.
   */
  public long first(LongPredicate wanted) {
    pass++;
    used.clear();
    for (int i = pool.size() - 1; i >= 0; i--) {
      if (!alive.holds(pool.get(i).corner)) {
        pool.remove(i);
      }
    }
    for (long row : Boxes.cells(shape, Arrays.copyOf(alive.indices(), last))) {
      long cell = firstInRow(row, wanted);
      if (cell >= 0) {
        return cell;
      }
    }
    return -1;
  }

  /** Returns the corners that blocked cells in the last call of {@link #first}. */
  public List<Long> corners() {
    return List.copyOf(used);
  }

  private long firstInRow(long row, LongPredicate wanted) {
    for (int k = 0; k < last; k++) {
      rowIndices[k] = shape.index(row, k);
    }
    count = alive.indices(last).length;
    System.arraycopy(alive.indices(last), 0, survivors, 0, count);
    for (int i = 0; count > 0 && i < pool.size(); i++) {
      int before = count;
      apply(pool.get(i), row, 0);
      if (i > 0 && 2 * count < before) {
        Collections.swap(pool, i, i / 2);
      }
    }
    for (int i = 0; i < count; i++) {
      long cell = row + survivors[i];
      if (wanted.test(cell)) {
        Label label = pairs.label(cell, Integer.MAX_VALUE, false);
        if (label == null) {
          return cell;
        }
        Blocker blocker = admit(label);
        apply(blocker, row, i + 1);
        note(blocker);
      }
    }
    return -1;
  }

  private Blocker admit(Label label) {
    long pivot = label.pivot();
    long corner = label.tuple(0) - pivot + label.tuple(1);
    long running =
        label.tuple(shape.index(label.tuple(0), last) == shape.index(pivot, last) ? 0 : 1);
    int block = 0;
    for (int k = 0; k < last; k++) {
      block |= shape.index(running, k) == shape.index(pivot, k) ? 0 : 1 << k;
    }
    if (pool.size() == POOL) {
      pool.remove(POOL - 1);
    }
    Blocker blocker = new Blocker(corner, shape.indices(corner), block);
    pool.add(0, blocker);
    return blocker;
  }

  /** Drops the survivors, from a place on, that a blocker blocks. */
  private void apply(Blocker blocker, long row, int from) {
    long running = row;
    for (int k = 0; k < last; k++) {
      if (rowIndices[k] == blocker.indices[k]) {
        return;
      }
      running +=
          Splits.holds(blocker.block, k)
              ? (blocker.indices[k] - rowIndices[k]) * shape.longStride(k)
              : 0;
    }
    long still = row - running + blocker.corner;
    int kept = from;
    for (int i = from; i < count; i++) {
      int t = survivors[i];
      if (t == blocker.indices[last]
          || !costs.exceeds(row + t, blocker.corner, running + t, still)) {
        survivors[kept++] = t;
      }
    }
    ticker.tick(count);
    if (kept < count) {
      count = kept;
      note(blocker);
    }
  }

  private void note(Blocker blocker) {
    if (blocker.usedIn != pass) {
      blocker.usedIn = pass;
      used.add(blocker.corner);
    }
  }
}
