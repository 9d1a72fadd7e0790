package org.monge.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;
import org.monge.internal.solve.axial.AxialSearch;
import org.monge.internal.solve.base.CellOrder;
import org.monge.internal.solve.base.Incumbent;
import org.monge.internal.solve.base.Thresholds;
import org.monge.internal.solve.flow.FlowPhases;
import org.monge.internal.solve.flow.Layout;

/** Solves an assignment problem that has no structure to use, by the method that suits it. */
final class CoreSolver {
  private final Problem problem;
  private final Arithmetic.Form form;
  private final Shape shape;
  private final Run run;
  private final AxialSearch.Effort effort;
  private final Incumbent incumbent;
  private final LongPredicate finite;
  private @Nullable Cost fixed;

  CoreSolver(Problem problem, AxialSearch.Effort effort, Run run) {
    this.problem = problem;
    this.form = problem.arithmetic().form();
    this.shape = problem.shape();
    this.run = run;
    this.effort = effort;
    this.incumbent = new Incumbent(problem);
    this.finite = problem.hasForbidden() ? cell -> !problem.isForbidden(cell) : cell -> true;
  }

  /** Returns the name of the method, as results give it. */
  String method() {
    return switch (form) {
      case WORST_CELL -> "threshold-search";
      case GENERAL -> "enumeration";
      case WEIGHTS -> shape.axes() == 2 ? "min-cost-flow" : "integer-program";
    };
  }

  Incumbent incumbent() {
    return incumbent;
  }

  /**
   * Tells of the cost that the core's will be combined with. Under bottleneck, or after a zero
   * factor, it can hide the core's, and the search then ends at an assignment that is good enough.
   */
  void combineWith(Cost pivots) {
    fixed = pivots;
    if (form == Arithmetic.Form.WORST_CELL) {
      incumbent.raise(pivots);
    }
  }

  /** Closes the incumbent, or leaves it with a bound and returns why the search stopped. */
  Optional<String> solve() {
    boolean polynomial = shape.axes() == 2 && form != Arithmetic.Form.GENERAL;
    try {
      run.progress().update("solving the core", 0, 0);
      if (!polynomial) {
        guess();
      }
      if (!incumbent.isClosed()) {
        run.budget().check();
        search();
        incumbent.close();
      }
      return Optional.empty();
    } catch (OutOfBudget | PastLimit stop) {
      if (polynomial) {
        guess();
      }
      return incumbent.isClosed()
          ? Optional.empty()
          : Optional.of(String.valueOf(stop.getMessage()));
    }
  }

  /** Finds a greedy assignment and the bound of the slice minima, in two passes over the array. */
  private void guess() {
    CellOrder order = new CellOrder(problem);
    for (long[] cells : leastSelections(order)) {
      incumbent.raise(problem.total(cells));
    }
    Alive open = new Alive(shape);
    long[] cells = new long[shape.diagonal()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = order.best(open.slice(open.shortestAxis(), i));
      open.peel(cells[i]);
    }
    incumbent.offer(cells);
  }

  /**
   * Lists, for each axis, the best cells of its n best slices. No assignment is better than these.
   */
  private List<long[]> leastSelections(CellOrder order) {
    return Arrays.stream(order.bestOfSlices())
        .map(best -> Arrays.stream(best).boxed().sorted(order::compare).limit(shape.diagonal()))
        .map(best -> best.mapToLong(Long::longValue).toArray())
        .toList();
  }

  private void search() {
    switch (form) {
      case WEIGHTS -> searchWeights();
      case WORST_CELL -> searchBottleneck();
      case GENERAL -> new Enumeration(problem, incumbent, run.budget()).visit(0);
    }
  }

  private void searchBottleneck() {
    CellOrder order = new CellOrder(problem);
    long floor =
        order.worst(leastSelections(order).stream().flatMapToLong(Arrays::stream).toArray());
    for (long cell = 0; fixed != null && cell < shape.cellCount(); cell++) {
      if (order.compare(cell, floor) > 0 && problem.compare(problem.cost(cell), fixed) <= 0) {
        floor = cell;
      }
    }
    Thresholds.search(
        problem,
        floor,
        allowed ->
            incumbent.exists() && Arrays.stream(incumbent.cells()).allMatch(allowed)
                ? incumbent.cells()
                : minimise(Weights.ZERO, allowed),
        cell -> incumbent.raise(problem.cost(cell)),
        run.budget());
  }

  /**
   * A product's zeros have no weight. One zero is the best that can happen, or the worst when
   * maximising.
   */
  private void searchWeights() {
    if (problem.arithmetic().multiplies() && Cost.of(0).equals(fixed)) {
      minimise(Weights.ZERO, finite);
      return;
    }
    Exchange cells = new Exchange(problem);
    LongPredicate positive = problem.hasZero() ? finite.and(cell -> !cells.isZero(cell)) : finite;
    if (problem.hasZero() && !problem.maximize()) {
      incumbent.raise(Cost.of(0));
      minimise(Weights.marking(positive), finite);
    }
    if (!incumbent.isClosed()) {
      minimise(problem.arithmetic().weights(problem, run.budget()::check), positive);
    }
    if (problem.hasZero() && !incumbent.exists()) {
      minimise(Weights.ZERO, finite);
    }
  }

  /** Offers the incumbent an optimum on the allowed cells; returns no cells if there is none. */
  private long[] minimise(Weights weights, LongPredicate allowed) {
    if (shape.axes() > 2) {
      return new AxialSearch(shape, weights, incumbent, effort, run).solve(allowed);
    }
    Layout layout = Layout.assignment(shape);
    FlowPhases phases = new FlowPhases(layout, weights, run.budget());
    if (weights.isRounded() && problem.arithmetic().multiplies()) {
      phases.endingAtEqualProducts(problem.source().entries());
    }
    long[] cells = layout.cells(phases.solve(allowed));
    if (cells.length > 0) {
      incumbent.offer(cells);
    }
    return cells;
  }
}
