package org.monge.internal.solve;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Limits;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.peel.Results;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Holding;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Paced;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;
import org.monge.internal.solve.axial.AxialSearch;
import org.monge.internal.solve.base.Incumbent;
import org.monge.internal.structure.MongeOrder;
import org.monge.result.Solution;
import org.monge.result.Stats;

/**
 * Represents an assignment problem split into the cells that its structure fixes and the array that
 * is left.
 */
public final class Core {
  private static final Duration GRACE = Duration.ofSeconds(3);
  private static final String TOLERANT = "a tolerance was given";

  private final Problem whole;
  private final long[] pivots;
  private final int[][] indices;

  /** The pivots must be valid in turn, and the array cubic unless there are none. */
  public Core(Problem whole, long[] pivots) {
    this.whole = whole;
    this.pivots = pivots.clone();
    this.indices = new Alive(whole.shape(), pivots).indices();
  }

  /** Solves a problem whose cells have no numbers. Only a Monge order of its faces can do that. */
  public static Solution ofVast(Problem problem, Run run, Supplier<Stats> stats) {
    if (!problem.shape().isCubic()) {
      throw new PastLimit(
          "past "
              + Limits.AXES
              + " axes or "
              + Limits.SHAPE_CELLS
              + " cells only a cubic array is solved, and this one is "
              + problem.shape());
    }
    List<Cell> peeled =
        MongeOrder.shortcut(problem, run)
            .orElseThrow(() -> MongeOrder.pastFaces(problem))
            .diagonal();
    List<Cell> assignment =
        peeled.stream().sorted(Comparator.comparingInt(cell -> cell.index(0))).toList();
    Cost value = problem.total(assignment);
    return problem.tolerance().signum() == 0
        ? new Solution.Optimal(assignment, value, peeled, "monge-order", stats.get())
        : new Solution.Feasible(
            assignment, value, value, TOLERANT, peeled, "monge-order", stats.get());
  }

  Problem whole() {
    return whole;
  }

  long[] pivots() {
    return pivots;
  }

  /** Returns the indices of the whole array that are left, for each axis. */
  int[][] indices() {
    return indices;
  }

  boolean isEmpty() {
    return pivots.length == whole.shape().diagonal();
  }

  /**
   * Solves the core and joins its answer to the pivots.
   *
   * @param structure the name of the method that found the pivots
   */
  public Solution solve(String structure, Run run, Supplier<Stats> stats) {
    List<Cell> peeled = Results.cells(whole, pivots);
    // Valid pivots lie in an optimum. Under a tolerance they lie in a finite assignment,
    // if there is one.
    if (Arrays.stream(pivots).anyMatch(whole::isForbidden)) {
      return new Solution.Infeasible(peeled, structure, stats.get());
    }
    if (isEmpty()) {
      return found(pivots, whole.total(pivots), Optional.empty(), structure, stats.get());
    }
    Problem rest;
    try {
      rest = copyOfRest(run);
    } catch (OutOfBudget | PastLimit e) {
      String reason =
          run.budget().isSpent() ? run.progress().outOfTime() : String.valueOf(e.getMessage());
      return new Solution.Undecided(reason, peeled, structure, stats.get());
    }
    CoreSolver solver = new CoreSolver(rest, AxialSearch.Effort.USUAL, run);
    if (pivots.length > 0) {
      solver.combineWith(whole.total(pivots));
    }
    Optional<String> stopped = solver.solve();
    Incumbent best = solver.incumbent();
    String method = pivots.length == 0 ? solver.method() : structure + "+" + solver.method();
    if (!best.exists()) {
      return stopped.isPresent()
          ? new Solution.Undecided(stopped.get(), peeled, method, stats.get())
          : new Solution.Infeasible(peeled, method, stats.get());
    }
    LongStream lifted = Arrays.stream(best.cells()).map(cell -> lift(rest.shape(), cell));
    long[] cells = LongStream.concat(Arrays.stream(pivots), lifted).toArray();
    Cost bound =
        pivots.length == 0 ? best.bound() : whole.combine(whole.total(pivots), best.bound());
    return found(cells, bound, stopped, method, stats.get());
  }

  /**
   * Copies the core into memory. That may pass the time limit a little, so that it gets an answer.
   */
  private Problem copyOfRest(Run run) {
    CostSource rest = pivots.length == 0 ? whole.source() : whole.source().select(indices);
    Shape shape = whole.arithmetic().cellsOf(rest.shape());
    // Beside the copy, a solver has tables of its own, which are larger for more axes.
    int bytes = Long.BYTES * (whole.components() + (shape.axes() == 2 ? 0 : 2));
    if (!run.budget().isSpent() || !Holding.fits(shape, bytes)) {
      Holding.announce("Solving what the structure leaves open", shape, bytes, run.progress());
    }
    Budget copying = Budget.of(run.budget().remaining().plus(GRACE));
    // An interrupt ends a run as a time-out does, and must not end the copy.
    boolean interrupted = Thread.interrupted();
    try {
      return whole.on(Paced.of(rest, copying).stored()).stored();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Solution found(
      long[] cells, Cost bound, Optional<String> stopped, String method, Stats stats) {
    List<Cell> assignment = Results.cells(whole, Arrays.stream(cells).sorted().toArray());
    Cost value = whole.total(cells);
    if (whole.tolerance().signum() > 0) {
      // Each pivot may lose the tolerance, but the last cell of a diagonal is no choice.
      int choices = Math.min(pivots.length, whole.shape().diagonal() - 1);
      BigDecimal loss = whole.tolerance().multiply(BigDecimal.valueOf(choices));
      Cost eased = whole.combine(bound, new Cost.Finite(whole.maximize() ? loss : loss.negate()));
      String reason = stopped.orElse(TOLERANT);
      return new Solution.Feasible(
          assignment, value, eased, reason, Results.cells(whole, pivots), method, stats);
    }
    return stopped.isEmpty() || whole.compare(value, bound) <= 0
        ? new Solution.Optimal(assignment, value, Results.cells(whole, pivots), method, stats)
        : new Solution.Feasible(
            assignment, value, bound, stopped.get(), Results.cells(whole, pivots), method, stats);
  }

  private long lift(Shape core, long cell) {
    int[] at = core.indices(cell);
    Arrays.setAll(at, k -> indices[k][at[k]]);
    return whole.shape().number(at);
  }
}
