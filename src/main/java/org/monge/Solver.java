package org.monge;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Marginals;
import org.monge.array.Order;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.front.Guard;
import org.monge.internal.front.RunOptions;
import org.monge.internal.peel.Peeler;
import org.monge.internal.run.Holding;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Stopwatch;
import org.monge.internal.solve.Core;
import org.monge.internal.solve.LpFile;
import org.monge.internal.solve.transport.Transporter;
import org.monge.internal.structure.MongeOrder;
import org.monge.result.Solution;
import org.monge.result.Stats;
import org.monge.result.Transport;

/**
 * Solves axial assignment and transportation problems exactly, and uses structure where there is
 * any.
 *
 * <pre>{@code
 * Solution solution = Solver.create().timeout(Duration.ofMinutes(1)).solve(array);
 * if (solution instanceof Solution.Found found) {
 *   System.out.println(found.value() + " " + found.assignment());
 * }
 * }</pre>
 *
 * <p>Hard cores with three or more axes need OR-Tools, an optional dependency. Without it they end
 * as feasible or undecided, with a reason that says so.
 */
public final class Solver extends Settings<Solver> {
  private Solver() {}

  /** {@return a solver that minimises sums, on threads, with no time limit} */
  public static Solver create() {
    return new Solver();
  }

  /**
   * Has {@link #solve} write what the structure leaves open as an LP file, before it solves that.
   *
   * @param location a path, or on Spark any Hadoop URI
   */
  public Solver exportCore(String location) {
    return set(RunOptions.EXPORT_CORE, location);
  }

  /**
   * Finds a best assignment: as many cells as the shortest axis has indices, no two of which share
   * an index. In a cubic array, a Monge order or valid pivots fix cells first. With a tolerance the
   * result is never called optimal, and has a bound.
   *
   * @return the assignment and what is proved of it
   * @throws BadInputException if the array does not fit the settings
   */
  public Solution solve(CostArray array) {
    Run run = start();
    Problem problem = problem(array, run);
    return Guard.run(
        array.source(),
        run,
        () -> solve(problem, run),
        reason -> new Solution.Undecided(reason, List.of(), "peel", Stats.NONE));
  }

  private Solution solve(Problem problem, Run run) {
    Stopwatch watch = new Stopwatch();
    if (problem.isVast()) {
      return Core.ofVast(problem, run, () -> Stats.NONE.with("seconds", watch.seconds()));
    }
    if (problem.shape().isCubic() && !Holding.fits(problem.shape(), Long.BYTES)) {
      run.progress()
          .note(
              "The array does not fit in memory, so it is solved only if its structure leaves a core that does.");
    }
    long[] pivots = {};
    String structure = "peel";
    // A valid pivot of a rectangular array need not lie in any optimum.
    if (problem.shape().isCubic()) {
      pivots = mongeDiagonal(problem, run);
      if (pivots.length > 0) {
        structure = "monge-order";
      } else {
        pivots = Peeler.dive(problem, run);
      }
    }
    Stats peeled = Stats.NONE.with("structure_seconds", watch.seconds());
    Core core = new Core(problem, pivots);
    String coreLocation = values().find(RunOptions.EXPORT_CORE);
    if (coreLocation != null) {
      LpFile.write(run.engine().storage(), coreLocation, core);
    }
    return core.solve(structure, run, () -> peeled.with("seconds", watch.seconds()));
  }

  /**
   * Finds a best plan: an amount for each cell, such that the amounts of each slice add up to its
   * marginal. The algebra is the sum or the bottleneck, and a tolerance plays no part.
   *
   * @param array the cost of one unit in each cell
   * @param marginals with equal totals, unless they are {@link Marginals#normalized() normalized}
   * @return the plan and what is proved of it
   * @throws BadInputException if the array, the marginals and the settings do not fit together
   */
  public Transport transport(CostArray array, Marginals marginals) {
    Stopwatch watch = new Stopwatch();
    Run run = start();
    Problem problem = problem(array, run);
    Supplier<Stats> stats = () -> Stats.NONE.with("seconds", watch.seconds());
    return Guard.run(
        array.source(),
        run,
        () -> Transporter.solve(problem, marginals, run, stats),
        reason -> new Transport.Undecided(reason, "north-west-corner", stats.get()));
  }

  /** Returns the diagonal of a Monge order, or no cells if none is found in time. */
  private static long[] mongeDiagonal(Problem problem, Run run) {
    try {
      Optional<Order> order = MongeOrder.shortcut(problem, run);
      return order.stream()
          .flatMap(found -> found.diagonal().stream())
          .mapToLong(cell -> problem.shape().number(cell.indices()))
          .toArray();
    } catch (OutOfBudget e) {
      return new long[0];
    }
  }
}
