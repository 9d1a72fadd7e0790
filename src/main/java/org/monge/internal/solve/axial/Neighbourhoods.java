package org.monge.internal.solve.axial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;
import org.monge.internal.run.Budget;

/**
 * Improves the best assignment of a core that is too hard to finish soon: it frees a few random
 * cells and solves for their indices exactly, again and again. This is what a time-out reports.
 */
final class Neighbourhoods {
  /** With three axes, backtracking finishes a part of this many cells within its steps. */
  private static final int CELLS = 5000;

  private static final long STEPS = 5_000_000;

  private final SplittableRandom random = new SplittableRandom(1);

  /** Spends at most about the given steps. The phase's model has no carry. */
  void improve(Phase phase, long steps, Budget budget) {
    for (long left = steps;
        left > 0 && phase.cells().length > 0 && !phase.isOver();
        left -= STEPS) {
      Backtracking.complete(
          part(phase.model, phase.cells()), phase.best() - 1, phase, STEPS, budget);
    }
  }

  /**
   * Returns the cells that stay, all slacks, and the cells on the indices that are freed or unused.
   */
  private Model part(Model model, long[] cells) {
    Shape shape = model.rows.shape();
    int side = Math.max(2, (int) StrictMath.pow(CELLS, 1.0 / shape.axes()));
    int[] freed = sample(Ints.range(cells.length), side);
    int[][] indices = new int[shape.axes()][];
    for (int k = 0; k < indices.length; k++) {
      int axis = k;
      BitSet unused = new BitSet();
      unused.set(0, shape.size(axis));
      Arrays.stream(cells).forEach(cell -> unused.clear(shape.index(cell, axis)));
      indices[k] =
          IntStream.concat(
                  Arrays.stream(freed).map(i -> shape.index(cells[i], axis)),
                  Arrays.stream(sample(unused.stream().toArray(), side / 2)))
              .toArray();
    }
    return model.select(
        Stream.of(cells, model.rows.slacksBeside(), Boxes.cells(shape, indices))
            .flatMapToLong(Arrays::stream)
            .mapToInt(model::find)
            .filter(place -> place >= 0)
            .sorted()
            .distinct()
            .toArray());
  }

  private int[] sample(int[] items, int count) {
    return items.length <= count
        ? items
        : random.ints(0, items.length).distinct().limit(count).map(i -> items[i]).toArray();
  }
}
