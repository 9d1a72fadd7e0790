package org.monge.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.SequenceProof;
import org.monge.internal.peel.Results;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;
import org.monge.result.Violation;
import org.monge.run.Progress;

/**
 * Finds and checks Monge sequences, which list all cells so that the greedy transportation plan is
 * optimal. Cells are row-major numbers.
 *
 * <p>A spent budget throws {@link org.monge.internal.run.OutOfBudget}, and a search past its stated
 * limit {@link PastLimit}.
 */
public final class MongeSequence {
  /** A sub-array of this many cells is tried first. Its sequences are cheap in any dimension. */
  private static final int SAMPLE = 128;

  private MongeSequence() {}

  /** Finds a Monge sequence within the tolerance; empty means that there is none. */
  public static Optional<int[]> find(Problem problem, Budget budget) {
    return cells(decide(problem, budget, Progress.NONE));
  }

  /** Returns the sequence that a proof gives, if it is a yes. */
  public static Optional<int[]> cells(SequenceProof proof) {
    if (proof instanceof SequenceProof.Lexicographic sorted) {
      return Optional.of(rowMajor(sorted.order()));
    }
    return proof instanceof SequenceProof.Listed listed
        ? Optional.of(listed.cells())
        : Optional.empty();
  }

  /**
   * Returns the cells of the reordered array, row-major. For a Monge order this is a Monge
   * sequence.
   */
  public static int[] rowMajor(Order order) {
    return Ints.narrow(View.of(order).list());
  }

  /** Does as {@link #find} does, with a proof of either answer. */
  public static SequenceProof decide(Problem problem, Budget budget, Progress progress) {
    Optional<Order> order = MongeOrder.shortcut(problem, Run.inline(budget));
    if (order.isPresent()) {
      return new SequenceProof.Lexicographic(order.get());
    }
    Exchange exchange = new Exchange(problem);
    View sample = View.of(problem.shape()).sample(SAMPLE);
    if (sample.cells() < problem.shape().cellCount()) {
      Exchange part = new Exchange(problem.select(sample.indices()));
      if (list(part, budget, Progress.NONE) instanceof SequenceProof.Deadlock deadlock) {
        return renumbered(deadlock, sample.list());
      }
      if (!exchange.cancels() && !MatrixFrontier.fits(exchange)) {
        order = searchOrder(problem, budget);
      }
    }
    return order.isPresent()
        ? new SequenceProof.Lexicographic(order.get())
        : list(exchange, budget, progress);
  }

  /** A Monge order is far cheaper to find than a sequence of three or more axes. */
  private static Optional<Order> searchOrder(Problem problem, Budget budget) {
    try {
      return MongeOrder.find(problem.stored(), budget);
    } catch (PastLimit e) {
      return Optional.empty();
    }
  }

  private static SequenceProof list(Exchange exchange, Budget budget, Progress progress) {
    Frontier frontier = Frontier.of(exchange, budget, progress);
    frontier.fill();
    return frontier.isComplete()
        ? new SequenceProof.Listed(frontier.sequence())
        : new SequenceProof.Deadlock(frontier.deadlock());
  }

  private static SequenceProof renumbered(SequenceProof.Deadlock deadlock, long[] cells) {
    List<Label> labels = new ArrayList<>();
    for (Label label : deadlock.labels()) {
      long[] covering = Arrays.stream(label.covering()).map(cell -> cells[(int) cell]).toArray();
      labels.add(new Label(cells[(int) label.pivot()], covering));
    }
    return new SequenceProof.Deadlock(labels);
  }

  /**
   * Finds what blocks the first cell that comes too early in a listing of all cells, if any does.
   */
  public static Optional<Violation> check(
      Problem problem, int[] sequence, Budget budget, Progress progress) {
    View view = View.of(byFirstUse(problem.shape(), sequence, false));
    Exchange exact = new Exchange(problem.stored());
    if (Arrays.equals(Ints.narrow(view.list()), sequence)
        && new MongeCheck(exact, budget, progress).violation(view) == null) {
      return Optional.empty();
    }
    Frontier frontier = Frontier.of(new Exchange(problem), budget, progress);
    for (int cell : sequence) {
      if (frontier.findBlocker(cell)) {
        return Optional.of(Results.violation(problem, frontier.blocker(cell), Budget.unlimited()));
      }
      frontier.place(cell);
    }
    return Optional.empty();
  }

  /**
   * Returns an order in which an array with this Monge sequence is weak Monge: its diagonal takes
   * each cell that shares no index with those taken before (Rudolf and Fortin, Lemma 3.3).
   */
  static Order weakOrder(Shape shape, int[] sequence) {
    return byFirstUse(shape, sequence, true);
  }

  /** Lists the indices as the cells bring them up, with the diagonal's first if that is asked. */
  private static Order byFirstUse(Shape shape, int[] sequence, boolean diagonalFirst) {
    int axes = shape.axes();
    int[][] permutations = new int[axes][];
    boolean[][] used = new boolean[axes][];
    Arrays.setAll(permutations, k -> new int[shape.size(k)]);
    Arrays.setAll(used, k -> new boolean[shape.size(k)]);
    int[] counts = new int[axes];
    for (int leastNew : diagonalFirst ? new int[] {axes, 1} : new int[] {1}) {
      for (int cell : sequence) {
        int fresh = 0;
        for (int k = 0; k < axes; k++) {
          fresh += used[k][shape.index(cell, k)] ? 0 : 1;
        }
        for (int k = 0; fresh >= leastNew && k < axes; k++) {
          int index = shape.index(cell, k);
          if (!used[k][index]) {
            used[k][index] = true;
            permutations[k][counts[k]++] = index;
          }
        }
      }
    }
    return Order.of(permutations);
  }
}
