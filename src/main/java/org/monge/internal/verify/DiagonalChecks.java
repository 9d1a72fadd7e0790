package org.monge.internal.verify;

import java.util.Arrays;
import org.monge.array.Order;
import org.monge.internal.run.Budget;

/** Checks a yes: each diagonal cell but the last, which has no covering, must be a valid pivot. */
record DiagonalChecks(Costs costs, Order order) implements Checks {
  @Override
  public int count() {
    return costs.shape.diagonal() - 1;
  }

  @Override
  public void check(int position, Budget budget) {
    int[][] alive = new int[costs.shape.axes()][];
    long pivot = 0;
    for (int k = 0; k < alive.length; k++) {
      alive[k] = Arrays.copyOfRange(order.permutation(k), position, costs.shape.size(k));
      pivot += alive[k][0] * costs.shape.longStride(k);
    }
    try {
      new PivotCheck(costs, alive, pivot, budget).require(false);
    } catch (Flaw flaw) {
      throw new Flaw("step " + position + " of the diagonal: " + flaw.reason());
    }
  }

  /**
   * Tells whether adjacent minors show the array to be Monge in this order, which makes all the
   * checks needless. It takes one pass, and most other arrays end it at once.
   */
  boolean isMonge(Budget budget) {
    long[][] offsets = new long[costs.shape.axes()][];
    for (int k = 0; k < offsets.length; k++) {
      long stride = costs.shape.longStride(k);
      offsets[k] = Arrays.stream(order.permutation(k)).mapToLong(index -> index * stride).toArray();
    }
    return minorsHold(offsets, 0, 0, new long[offsets.length], budget);
  }

  /** Visits each cell with its step to the next position on each axis, or 0 at the end. */
  private boolean minorsHold(long[][] offsets, int k, long cell, long[] steps, Budget budget) {
    if (k == offsets.length) {
      return costs.cancels(cell) && minorsHold(cell, steps);
    }
    budget.check();
    for (int i = 0; i < offsets[k].length; i++) {
      steps[k] = i + 1 < offsets[k].length ? offsets[k][i + 1] - offsets[k][i] : 0;
      if (!minorsHold(offsets, k + 1, cell + offsets[k][i], steps, budget)) {
        return false;
      }
    }
    return true;
  }

  private boolean minorsHold(long cell, long[] steps) {
    for (int k = 0; k < steps.length; k++) {
      for (int j = 0; steps[k] != 0 && j < k; j++) {
        long a = cell + steps[k];
        if (steps[j] != 0 && costs.exceeds(cell, a + steps[j], a, cell + steps[j], false)) {
          return false;
        }
      }
    }
    return true;
  }
}
