package org.monge.internal.kernel.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Label;
import org.monge.internal.array.Tiles;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.kernel.proxy.Proxy;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;

/** Checks pivots in full: every covering of each is cleared by a bound or looked at exactly. */
public final class DiagonalCheck {
  private DiagonalCheck() {}

  /** Returns the most cells that a task with so many bytes of heap can check at once. */
  public static long room(Costs costs, long memory) {
    // The tables of a pivot take up to twice as much as the copy of the cells.
    return Math.min(Tiles.heldCells(), memory / (3L * costs.proxy().bytes()));
  }

  /** Finds a label of the first cell of an order, or null if it is a valid pivot. */
  public static @Nullable Label label(Costs costs, int[][] order, Budget budget) {
    return label(costs, order, room(costs, Runtime.getRuntime().maxMemory()), 0, 1, budget);
  }

  /** Does the same in boxes of at most so many cells, and looks at an interleaved part of those. */
  public static @Nullable Label label(
      Costs costs, int[][] order, long room, int part, int parts, Budget budget) {
    Windows windows = new Windows(order, room);
    Label label = null;
    long number = 0;
    do {
      budget.check();
      if (number++ % parts == part) {
        label = firstLabel(costs, windows.box(), 1, 0, 1, budget, pivot -> {});
      }
    } while (label == null && windows.next());
    return label;
  }

  /**
   * Finds a label of the first pivot that is not valid, or null.
   *
   * <p>The bounds work best when the other indices follow in their order as pivots too. All parts
   * together cover every covering; one alone proves nothing, as merges lean on the others.
   *
   * @param order the alive indices of each axis; those at position i are the pivot of step i
   * @param steps how many pivots to check, fewer than the shortest axis has indices
   * @param strict told of pivots whose q = 2 inequalities the gains show to be strict
   */
  public static @Nullable Label firstLabel(
      Costs costs,
      int[][] order,
      int steps,
      int part,
      int parts,
      Budget budget,
      LongConsumer strict) {
    Ticker ticker = new Ticker(budget);
    try (Cube cube = new Cube(costs, order, ticker)) {
      return firstLabel(cube, steps, part, parts, ticker, strict);
    }
  }

  private static @Nullable Label firstLabel(
      Cube cube, int steps, int part, int parts, Ticker ticker, LongConsumer strict) {
    int shortest = Integer.MAX_VALUE;
    for (int k = 0; k < cube.axes; k++) {
      shortest = Math.min(shortest, cube.size(k));
    }
    List<int[]> splits = new ArrayList<>();
    for (int q = 2; q <= Math.min(cube.axes, shortest); q++) {
      splits.addAll(Splits.of(cube.axes, q));
    }
    for (int step = 0; step < steps; step++) {
      Pivot pivot = new Pivot(cube, step, ticker);
      boolean isStrict = part == 0;
      for (int[] blocks : splits) {
        if (blocks.length > shortest - step) {
          break;
        }
        Label label =
            blocks.length == 2
                ? pairLabel(pivot, blocks[1])
                : new SplitSearch(pivot, blocks).find(part, parts);
        if (label != null) {
          return label;
        }
        isStrict = isStrict && (blocks.length > 2 || isStrict(pivot, blocks[1]));
      }
      if (isStrict) {
        strict.accept(cube.cell(pivot.origin));
      }
    }
    return null;
  }

  /** Only plain sums show strictness in their gains: elsewhere a lower entry may still tie. */
  private static boolean isStrict(Pivot pivot, int block) {
    Proxy proxy = pivot.costs.proxy();
    Lane gains = pivot.gains(block);
    int[] points = pivot.points(block);
    boolean strict = !proxy.ranks() && !proxy.absorbing();
    for (int i = 0; strict && i < points.length; i++) {
      strict =
          pivot.value + gains.get(i) + proxy.error() + proxy.allowance() < pivot.get(points[i]);
    }
    return strict;
  }

  /** Finds a violated covering with two blocks. The gains decide those, but for rounding. */
  private static @Nullable Label pairLabel(Pivot pivot, int block) {
    Lane lane = pivot.lane;
    Lane gains = pivot.gains(block);
    int[] points = pivot.points(block);
    long side = pivot.value + pivot.costs.margin();
    for (int i = 0; i < points.length; i++) {
      int x = points[i];
      if (lane.plus(side, gains.get(i)) <= pivot.get(x)) {
        continue;
      }
      for (int y : pivot.points(pivot.all ^ block)) {
        pivot.ticker.tick(1);
        if (lane.plus(side, pivot.get(x + y)) > lane.plus(pivot.get(x), pivot.get(y))) {
          long[] cells = pivot.cube.cells(pivot.origin, 0, x + y, x, y);
          if (pivot.costs.exceeds(cells[0], cells[1], cells[2], cells[3])) {
            return pivot.label(x, y);
          }
        }
      }
    }
    return null;
  }
}
