package org.monge.internal.peel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.peel.alive.Seriation;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Ticker;
import org.monge.result.Recognition;
import org.monge.result.Violation;

/** Checks a given order, or a given first pivot, which takes no search. */
public final class OrderCheck {
  private OrderCheck() {}

  /** Checks every diagonal cell. A spent budget throws {@link OutOfBudget}. */
  public static Recognition check(Problem problem, Order order, Run run) {
    return check(problem, new Costs(problem, run), order, run);
  }

  /** Does the same on costs that are ready. */
  public static Recognition check(Problem problem, Costs costs, Order order, Run run) {
    Shape shape = problem.shape();
    int[][] indices = Ints.permutations(order);
    Alive alive = new Alive(shape, indices);
    List<Cell> valid = new ArrayList<>();
    try (Jobs jobs = new Jobs(costs, run, new State(alive, false), null)) {
      Label label =
          new Confirmation(costs, jobs, run, indices, shape.diagonal() - 1)
              .check(
                  strict ->
                      valid.add(
                          Cell.of(
                              Arrays.stream(indices)
                                  .mapToInt(axis -> axis[valid.size()])
                                  .toArray())));
      if (label == null) {
        return Results.yes(problem, order, Results.stats(costs, run));
      }
      valid.forEach(cell -> alive.peel(shape.number(cell.indices())));
      return new Recognition.No(
          List.copyOf(valid),
          Results.violation(problem, costs, alive, label.pivot(), run.budget()),
          Results.stats(costs, run));
    }
  }

  /**
   * Finds a violated covering of a cell in the whole array. A spent budget throws {@link
   * OutOfBudget}.
   */
  public static Optional<Violation> explain(Problem problem, long cell, Run run) {
    Costs costs = new Costs(problem, run);
    Shape shape = problem.shape();
    if (Tiles.isLarge(shape) && shape.diagonal() > 1) {
      // Jobs show that a cell is valid far sooner than the driver finds that it has no label.
      Alive alive = new Alive(shape, Seriation.of(costs, new Ticker(run.budget())));
      try (Jobs jobs = new Jobs(costs, run, new State(alive, false), null)) {
        if (new Confirmation(costs, jobs, run, alive.following(cell), 1).check(strict -> {})
            == null) {
          return Optional.empty();
        }
      }
    }
    return Results.violation(problem, costs, new Alive(shape), cell, run.budget());
  }
}
