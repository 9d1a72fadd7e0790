package org.monge.internal.solve.flow;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.run.Budget;
import org.monge.internal.solve.base.OrTools;

/**
 * Finds an exact min-cost flow for weights of any length, by phases in long arithmetic.
 *
 * <p>Two flows differ by cycles of at most w = 2·min(rows, columns) arcs, and a phase misreads each
 * arc by less than 1. So an arc whose cost is more than w above its prices is in no true optimum,
 * and the other arcs leave room for more digits.
 */
public final class FlowPhases {
  /** About this many arcs can be read while OR-Tools loads. */
  private static final long WORK_TO_LOAD = 500_000_000;

  /** About this many arcs can be read while OR-Tools takes one arc in. */
  private static final long WORK_PER_ARC = 100;

  private final Layout layout;
  private final Weights weights;
  private final Budget budget;
  private final int window;
  private Predicate<Network> allTie = network -> false;
  private long workLimit;

  public FlowPhases(Layout layout, Weights weights, Budget budget) {
    this.layout = layout;
    this.weights = weights;
    this.budget = budget;
    this.window = 2 * Math.min(layout.supply.length, layout.demand.length);
    this.workLimit = WORK_TO_LOAD + WORK_PER_ARC * layout.supply.length * layout.demand.length;
  }

  /**
   * Ends the phases once all flows left have one product, as logarithms never run out of digits.
   */
  public FlowPhases endingAtEqualProducts(Entries factors) {
    allTie = network -> EqualProducts.holds(network, layout, factors, budget);
    return this;
  }

  FlowPhases workLimit(long arcs) {
    workLimit = arcs;
    return this;
  }

  /** Finds an optimal flow on the allowed cells, or none if they do not suffice. */
  public List<Flow> solve(LongPredicate allowed) {
    int windowBits = BigInteger.valueOf(window).bitLength();
    // Cost scaling multiplies costs by the number of nodes, and prices add up along paths.
    int nodeBits =
        BigInteger.valueOf(layout.supply.length + (long) layout.demand.length).bitLength();
    int room = 58 - windowBits - nodeBits;
    int shift = Math.max(0, weights.bits() - room);
    Network network = first(allowed, shift);
    while (true) {
      ShortestPaths paths = new ShortestPaths(network, layout.supply, layout.demand);
      List<Flow> flows = flows(network, paths, shift > 0);
      if (flows.isEmpty() || shift == 0) {
        return flows;
      }
      int step = Math.min(shift, room - windowBits);
      network = next(network, paths, shift, step);
      shift -= step;
      if (allTie.test(network)) {
        return flows;
      }
    }
  }

  /**
   * Finds the optimum of one phase, or no flow. If asked, it leaves the optimum's prices in the
   * paths.
   */
  private List<Flow> flows(Network network, ShortestPaths paths, boolean withPrices) {
    if (paths.run(workLimit, budget) == ShortestPaths.End.OUT_OF_WORK && OrTools.isAvailable()) {
      Optional<List<Flow>> scaled =
          CostScaling.solve(network, layout.supply, layout.demand, budget);
      if (scaled.isPresent()) {
        if (withPrices) {
          CostScaling.fitPrices(network, scaled.get(), paths.rowPrice, paths.columnPrice, budget);
        }
        return scaled.get();
      }
    }
    return paths.run(Long.MAX_VALUE, budget) == ShortestPaths.End.OPTIMAL
        ? paths.flows()
        : List.of();
  }

  private Network first(LongPredicate allowed, int shift) {
    int rows = layout.supply.length;
    int columns = layout.demand.length;
    int arcs = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        long cell = layout.cell(row, column);
        arcs += cell < 0 || allowed.test(cell) ? 1 : 0;
      }
    }
    Network network = new Network(rows, columns, arcs);
    for (int row = 0; row < rows; row++) {
      budget.check();
      for (int column = 0; column < columns; column++) {
        long cell = layout.cell(row, column);
        if (cell < 0 || allowed.test(cell)) {
          network.add(column, cell < 0 ? 0 : weights.digits(cell, shift));
        }
      }
      network.endRow();
    }
    return network;
  }

  /** Returns the arcs within the window, with their prices taken out and more digits shifted in. */
  private Network next(Network network, ShortestPaths paths, int shift, int step) {
    int arcs = 0;
    for (int row = 0; row < network.rows; row++) {
      for (int arc = network.start[row]; arc < network.start[row + 1]; arc++) {
        network.cost[arc] -= paths.rowPrice[row] + paths.columnPrice[network.head[arc]];
        arcs += network.cost[arc] <= window ? 1 : 0;
      }
    }
    Network next = new Network(network.rows, network.columns, arcs);
    for (int row = 0; row < network.rows; row++) {
      budget.check();
      for (int arc = network.start[row]; arc < network.start[row + 1]; arc++) {
        if (network.cost[arc] <= window) {
          long cell = layout.cell(row, network.head[arc]);
          long digits = cell < 0 ? 0 : weights.nextDigits(cell, shift, step);
          next.add(network.head[arc], (network.cost[arc] << step) + digits);
        }
      }
      next.endRow();
    }
    return next;
  }
}
