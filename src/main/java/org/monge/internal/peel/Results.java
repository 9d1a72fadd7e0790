package org.monge.internal.peel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.Completions;
import org.monge.internal.kernel.bounds.DiagonalCheck;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.peel.alive.PairScan;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Ticker;
import org.monge.result.Recognition;
import org.monge.result.Stats;
import org.monge.result.Violation;

/** Turns what the driver found into results. */
public final class Results {
  private Results() {}

  /** Returns a yes, with the diagonal's cost where that is an optimum. */
  public static Recognition.Yes yes(Problem problem, Order order, Stats stats) {
    return new Recognition.Yes(
        order,
        problem.shape().isCubic() ? Optional.of(problem.total(order.diagonal())) : Optional.empty(),
        List.of(),
        stats);
  }

  public static List<Cell> cells(Problem problem, long[] cells) {
    return Arrays.stream(cells).mapToObj(problem.shape()::cell).toList();
  }

  /**
   * Finds a violated covering of a cell, if it has one. It is looked for afresh on the driver, so
   * that it does not depend on how a job was cut.
   */
  static Optional<Violation> violation(
      Problem problem, Costs costs, Alive alive, long cell, Budget budget) {

    Label label =
        new PairScan(costs, alive, new Ticker(budget)).label(cell, Integer.MAX_VALUE, false);
    if (label == null && alive.shortest() > 1) {
      label = DiagonalCheck.label(costs, alive.ledBy(cell), budget);
    }
    return label == null ? Optional.empty() : Optional.of(violation(problem, label, budget));
  }

  /** Writes a label out as an inequality, with its best completion. */
  public static Violation violation(Problem problem, Label label, Budget budget) {
    Exchange exchange = new Exchange(problem);
    long[] covering = label.covering();
    long[] side =
        new Completions(
                problem.shape(),
                (a, b) -> exchange.compare(a, b) > 0,
                covering.length,
                new Ticker(budget))
            .best(label.pivot(), covering);
    return new Violation(
        problem.shape().cell(label.pivot()),
        cells(problem, covering),
        cells(problem, Arrays.copyOfRange(side, 1, side.length)),
        problem.total(side),
        problem.total(covering));
  }

  static Stats stats(Costs costs, Run run) {
    return run.progress()
        .stats()
        .with("lane_bits", costs.bits())
        .with("vector", costs.isVector() ? 1 : 0);
  }
}
