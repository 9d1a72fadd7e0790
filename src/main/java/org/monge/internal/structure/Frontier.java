package org.monge.internal.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.run.Budget;
import org.monge.run.Progress;

/**
 * Holds the start of a Monge sequence, and which cells may follow it. A cell is blocked while one
 * of its violated coverings has no placed cell in its box. Placing only frees cells, so any choice
 * is safe.
 */
abstract class Frontier {
  final Exchange exchange;
  final Shape shape;
  final Budget budget;
  final boolean[] placed;
  private final Progress progress;
  private final int[] sequence;
  private int length;

  Frontier(Exchange exchange, Budget budget, Progress progress) {
    this.exchange = exchange;
    this.shape = exchange.problem.shape();
    this.budget = budget;
    this.progress = progress;
    this.placed = new boolean[shape.cells()];
    this.sequence = new int[shape.cells()];
  }

  static Frontier of(Exchange exchange, Budget budget, Progress progress) {
    return MatrixFrontier.fits(exchange)
        ? new MatrixFrontier(exchange, budget, progress)
        : new CoveringFrontier(exchange, budget, progress);
  }

  /** Tells whether a cell that is not placed yet must wait. */
  abstract boolean findBlocker(int cell);

  /** Returns the covering that {@link #findBlocker} has just found. */
  abstract Label blocker(int cell);

  /** Places cells until all that are left are blocked. */
  abstract void fill();

  void place(int cell) {
    placed[cell] = true;
    sequence[length++] = cell;
    progress.update("placing cells", length, sequence.length);
  }

  final boolean isComplete() {
    return length == sequence.length;
  }

  /** Returns the placed cells, in order. */
  final int[] sequence() {
    return Arrays.copyOf(sequence, length);
  }

  /**
   * After a {@link #fill} that stopped short, returns one cell that is left and all that it waits
   * for.
   */
  final List<Label> deadlock() {
    int start = 0;
    while (placed[start]) {
      start++;
    }
    BitSet seen = new BitSet();
    seen.set(start);
    List<Label> labels = new ArrayList<>();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty()) {
      budget.check();
      int cell = waiting.poll();
      if (!findBlocker(cell)) {
        throw new IllegalStateException("cell " + cell + " was left out, and is not blocked");
      }
      Label label = blocker(cell);
      labels.add(label);
      for (int other : Ints.narrow(box(label))) {
        if (!seen.get(other)) {
          seen.set(other);
          waiting.add(other);
        }
      }
    }
    return labels;
  }

  private long[] box(Label label) {
    int[][] indices = new int[shape.axes()][];
    Arrays.setAll(
        indices,
        k -> Arrays.stream(label.covering()).mapToInt(c -> shape.index(c, k)).distinct().toArray());
    return Boxes.cells(shape, indices);
  }
}
