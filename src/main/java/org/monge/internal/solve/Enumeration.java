package org.monge.internal.solve;

import java.util.Arrays;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.solve.base.CellOrder;
import org.monge.internal.solve.base.Incumbent;

/**
 * Solves by branch and bound where nothing can be subtracted, as in a user's semigroup. The bound
 * combines the cells chosen so far with the best cell of each slice that is still to come.
 */
final class Enumeration {
  private static final long MOST_STEPS = 50_000_000;

  /** This depth is far past what the steps allow, and well within the stack. */
  private static final int MOST_DEPTH = 1000;

  private final Problem problem;
  private final CellOrder order;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Alive open;
  private final long[] chosen;
  private long steps;

  Enumeration(Problem problem, Incumbent incumbent, Budget budget) {
    this.problem = problem;
    this.order = new CellOrder(problem);
    this.incumbent = incumbent;
    this.budget = budget;
    this.open = new Alive(problem.shape());
    this.chosen = new long[problem.shape().diagonal()];
  }

  /** Offers the incumbent an optimum. It must hold an assignment already. */
  void visit(int depth) {
    budget.check();
    if (depth == chosen.length) {
      incumbent.offer(chosen);
      return;
    }
    if (steps > MOST_STEPS || depth > MOST_DEPTH) {
      throw new PastLimit(
          "the core is too large to enumerate, and a semigroup allows nothing else");
    }
    long[] hoped = chosen.clone();
    for (int i = depth; i < chosen.length; i++) {
      long[] slice = open.slice(open.shortestAxis(), i);
      steps += slice.length;
      hoped[i] = order.best(slice);
    }
    if (problem.compare(problem.total(hoped), incumbent.value()) >= 0) {
      return;
    }
    for (long cell :
        Arrays.stream(open.slice(open.shortestAxis(), depth))
            .boxed()
            .sorted(order::compare)
            .toList()) {
      chosen[depth] = cell;
      open.peel(cell);
      visit(depth + 1);
      open.restore(cell);
    }
  }
}
