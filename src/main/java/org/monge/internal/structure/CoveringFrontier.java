package org.monge.internal.structure;

import java.util.Arrays;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.kernel.Completions;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Ticker;
import org.monge.run.Progress;

/**
 * Builds Monge sequences in any dimension and algebra, by listing the minimal coverings of each
 * cell.
 *
 * <p>A covering that does not block a cell never will, so each cell's listing resumes where it
 * stopped. That is still up to N^d coverings for N cells, hence the limits.
 */
final class CoveringFrontier extends Frontier {
  static final int MOST_CELLS = 1 << 20;

  /** One search looks at no more than this many tuples, box cells and completions. */
  static final long MOST_STEPS = 4_000_000_000L;

  private final int axes;

  /** For each axis and cell, this is the cell's index times the stride. */
  private final int[][] steps;

  /** For each axis, these are the cells that have index 0 on it. */
  private final int[][] slices;

  /** For each depth and pivot, this is where that tuple of the last blocker stands in its slice. */
  private final int[][] resume;

  private final Completions[] completions;

  /** These are the tuples so far, and for each the axes on which it holds the pivot's index. */
  private final int[] tuples;

  private final int[] held;
  private int pivot;
  private int size;
  private long spent;

  CoveringFrontier(Exchange exchange, Budget budget, Progress progress) {
    super(withinLimit(exchange), budget, progress);
    this.axes = shape.axes();
    View whole = View.of(shape);
    int[][] table = new int[axes][shape.cells()];
    this.slices = new int[axes][];
    this.completions = new Completions[axes + 1];
    for (int k = 0; k < axes; k++) {
      for (int cell = 0; cell < shape.cells(); cell++) {
        table[k][cell] = (int) whole.step(cell, k);
      }
      slices[k] = Ints.narrow(whole.without(k).list());
      completions[k + 1] = new Completions(shape, this::exceeds, k + 1, new Ticker(budget));
    }
    this.steps = table;

    this.resume = new int[axes][shape.cells()];
    this.tuples = new int[axes];
    this.held = new int[axes];
  }

  private static Exchange withinLimit(Exchange exchange) {
    if (exchange.problem.shape().cells() > MOST_CELLS) {
      throw new PastLimit(
          "listing the coverings of a Monge sequence takes at most " + MOST_CELLS + " cells");
    }
    return exchange;
  }

  @Override
  void fill() {
    for (boolean progress = true; progress; ) {
      progress = false;
      for (int cell = 0; cell < placed.length; cell++) {
        if (!placed[cell] && !findBlocker(cell)) {
          place(cell);
          progress = true;
        }
      }
    }
  }

  @Override
  boolean findBlocker(int cell) {
    pivot = cell;
    return extend(0, 0, true);
  }

  @Override
  Label blocker(int cell) {
    return new Label(cell, covering());
  }

  /** Tries each tuple that holds the pivot's index on the first axis not covered yet. */
  private boolean extend(int depth, int covered, boolean resuming) {
    int axis = Integer.numberOfTrailingZeros(~covered);
    int start = resuming ? resume[depth][pivot] : 0;
    for (int place = start; place < slices[axis].length; place++) {
      spend();
      int tuple = slices[axis][place] + steps[axis][pivot];
      if (placed[tuple] || tuple == pivot || !placeIfMinimal(depth, tuple)) {
        continue;
      }
      size = depth + 1;
      int more = covered | held[depth];
      boolean blocks =
          more == (1 << axes) - 1
              ? isViolated() && isOpen(0, 0)
              : isOpen(0, 0) && extend(size, more, resuming && place == start);
      if (blocks) {
        resume[depth][pivot] = place;
        return true;
      }
    }
    return false;
  }

  /** Sets a tuple, and says whether each tuple is still alone in holding some index. */
  private boolean placeIfMinimal(int depth, int tuple) {
    tuples[depth] = tuple;
    held[depth] = 0;
    for (int k = 0; k < axes; k++) {
      held[depth] |= steps[k][tuple] == steps[k][pivot] ? 1 << k : 0;
    }
    int once = 0;
    int twice = 0;
    for (int l = 0; l <= depth; l++) {
      twice |= once & held[l];
      once |= held[l];
    }
    for (int l = 0; l < depth; l++) {
      if ((held[l] & ~twice) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether no placed cell lies in the box of the pivot and the tuples so far. */
  private boolean isOpen(int axis, int cell) {
    if (axis == axes) {
      spend();
      return !placed[cell];
    }
    int own = steps[axis][pivot];
    for (int l = 0; l < size; l++) {
      int other = steps[axis][tuples[l]];
      if (other != own && !isOpen(axis + 1, cell + other)) {
        return false;
      }
    }
    return isOpen(axis + 1, cell + own);
  }

  private boolean isViolated() {
    if (size == 2) {
      return exchange.exceeds(pivot, tuples[0] + tuples[1] - pivot, tuples[0], tuples[1]);
    }
    return completions[size].isViolated(pivot, covering());
  }

  private long[] covering() {
    return Arrays.stream(tuples, 0, size).asLongStream().toArray();
  }

  private boolean exceeds(long[] side, long[] covering) {
    spend();
    return exchange.exceeds(side, covering);
  }

  private void spend() {
    if ((++spent & 0xFFF) == 0) {
      budget.check();
      if (spent > MOST_STEPS) {
        throw new PastLimit(
            "listing the coverings of a Monge sequence met its limit of " + MOST_STEPS + " steps");
      }
    }
  }
}
