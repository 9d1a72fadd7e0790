package org.monge.internal.solve.base;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;

/** Solves a bottleneck problem by asking whether the cells up to a threshold are enough. */
public final class Thresholds {
  private static final int SAMPLE = 512;

  /** Solves the problem of feasibility. */
  @FunctionalInterface
  public interface Probe {
    /** Finds the cells of a solution on the allowed cells, or none if there is no such solution. */
    long[] solve(LongPredicate allowed);
  }

  private Thresholds() {}

  /**
   * Probes until the last solution found is optimal. Low thresholds give small problems, so the
   * number of allowed cells doubles until one is feasible, and bisection follows.
   *
   * @param floor a cell such that no solution is better than its cost
   * @param refuted told each cell whose cost has been shown too good to reach
   */
  public static void search(
      Problem problem, long floor, Probe probe, LongConsumer refuted, Budget budget) {
    CellOrder order = new CellOrder(problem);
    long[] open =
        LongStream.range(0, problem.shape().cellCount())
            .filter(cell -> !problem.isForbidden(cell) && order.compare(cell, floor) >= 0)
            .toArray();
    long settled = problem.shape().cellCount() - open.length;
    long next = floor;
    while (open.length > 0) {
      budget.check();
      long threshold = next;
      long[] found = probe.solve(cell -> order.compare(cell, threshold) <= 0);
      if (found.length > 0) {
        long worst = order.worst(found);
        open = Arrays.stream(open).filter(cell -> order.compare(cell, worst) < 0).toArray();
      } else {
        refuted.accept(threshold);
        settled += open.length;
        open = Arrays.stream(open).filter(cell -> order.compare(cell, threshold) > 0).toArray();
        settled -= open.length;
      }
      if (open.length > 0) {
        next = quantile(open, Math.min(0.5, (double) settled / open.length), order);
      }
    }
  }

  /** Finds a cell with about the given share of the cells before it. */
  private static long quantile(long[] cells, double share, CellOrder order) {
    SplittableRandom random = new SplittableRandom(cells.length);
    Long[] sample = new Long[SAMPLE];
    Arrays.setAll(sample, i -> cells[random.nextInt(cells.length)]);
    Arrays.sort(sample, order::compare);
    return sample[(int) (share * SAMPLE)];
  }
}
