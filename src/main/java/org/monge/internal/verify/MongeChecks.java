package org.monge.internal.verify;

import java.util.Arrays;
import org.monge.array.Order;
import org.monge.internal.array.Limits;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;

/**
 * Checks every Monge inequality in an order. The array is cut into lines along its longest axis,
 * and a check holds one line against all others.
 */
final class MongeChecks implements Checks {
  private static final long serialVersionUID = 1L;

  private final Costs costs;
  private final boolean tolerant;

  /** For each axis and position, this is the index there, times the stride. */
  private final long[][] steps;

  /** These are the steps along a line. That axis has the one step 0 in {@link #steps}. */
  private final long[] along;

  private MongeChecks(Costs costs, Order order, boolean tolerant) {
    this.costs = costs;
    this.tolerant = tolerant;
    this.steps = new long[costs.shape.axes()][];
    int longest = 0;
    for (int k = 0; k < steps.length; k++) {
      long stride = costs.shape.longStride(k);
      steps[k] = Arrays.stream(order.permutation(k)).mapToLong(index -> index * stride).toArray();
      longest = steps[k].length >= steps[longest].length ? k : longest;
    }
    this.along = steps[longest];
    steps[longest] = new long[] {0};
  }

  /** Throws a {@link Flaw} unless the array is Monge in the order. */
  static void require(Costs costs, Order order, boolean tolerant, Run run) {
    new MongeChecks(costs, order, tolerant).runAll(run);
  }

  @Override
  public int count() {
    long lines = costs.shape.cellCount() / along.length;
    if (lines > Limits.CELLS) {
      throw new PastLimit(
          "the adjacent minors do not prove the order, and the lines are too many to compare");
    }
    return (int) lines;
  }

  @Override
  public void check(int number, Budget budget) {
    Rivals rivals = new Rivals(costs, tolerant);
    for (int other = 0; other < count(); other++) {
      budget.check();
      long x = 0;
      long y = 0;
      long low = 0;
      int first = number;
      int second = other;
      for (long[] axis : steps) {
        x += axis[first % axis.length];
        y += axis[second % axis.length];
        low += axis[Math.min(first % axis.length, second % axis.length)];
        first /= axis.length;
        second /= axis.length;
      }
      // If x is the minimum on every other axis too, both sides hold the same cells.
      if (low != x) {
        checkLines(rivals, low, x, y);
      }
    }
  }

  /**
   * Holds each cell of line x against each cell of line y that stands no earlier along the lines.
   */
  private void checkLines(Rivals rivals, long low, long x, long y) {
    rivals.clear();
    for (long step : along) {
      rivals.add(low + step, x + step);
      String failure = rivals.failure(x + y - low + step, y + step);
      if (failure != null) {
        throw new Flaw("the order is not Monge: " + failure);
      }
    }
  }
}
