package org.monge.internal.peel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.arcs.ConfirmJob;
import org.monge.internal.array.Ints;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Run;
import org.monge.result.Recognition;
import org.monge.result.Stats;
import org.monge.result.Violation;

/** Checks a given order, or a given first pivot, which takes no search. */
public final class OrderCheck {
  private OrderCheck() {}

  /** Checks every diagonal cell in one job. A spent budget gives undecided. */
  public static Recognition check(Problem problem, Order order, Run run) {
    try {
      return check(problem, new Costs(problem, run.budget()), order, run);
    } catch (OutOfBudget e) {
      return new Recognition.Undecided(List.of(), Peeler.OUT_OF_TIME, Stats.NONE);
    }
  }

  /** Does the same on costs that are ready. A spent budget throws {@link OutOfBudget}. */
  public static Recognition check(Problem problem, Costs costs, Order order, Run run) {
    Shape shape = problem.shape();
    int[][] indices = Ints.permutations(order);
    Alive alive = new Alive(shape, indices);
    int steps = shape.diagonal() - 1;
    try (Jobs jobs = new Jobs(costs, run, new State(alive, false), null)) {
      Set<Long> blocked = new HashSet<>();
      if (steps > 0) {
        ConfirmJob.Findings findings =
            jobs.run(
                "checking pivots",
                ConfirmJob.leastTime(indices, steps),
                pieces -> new ConfirmJob(indices, steps, pieces));
        findings.labels().forEach(label -> blocked.add(label.pivot()));
      }
      if (blocked.isEmpty()) {
        return Results.yes(problem, order, Results.stats(costs, jobs));
      }
      List<Cell> valid = new ArrayList<>();
      for (long pivot = alive.end(false); !blocked.contains(pivot); pivot = alive.end(false)) {
        valid.add(shape.cell(pivot));
        alive.peel(pivot);
      }
      return new Recognition.No(
          List.copyOf(valid),
          Results.violation(problem, costs, alive, alive.end(false), run.budget()),
          Results.stats(costs, jobs));
    }
  }

  /**
   * Finds a violated covering of a cell in the whole array. A spent budget throws {@link
   * OutOfBudget}.
   */
  public static Optional<Violation> explain(Problem problem, long cell, Run run) {
    return Results.violation(
        problem, new Costs(problem, run.budget()), new Alive(problem.shape()), cell, run.budget());
  }
}
