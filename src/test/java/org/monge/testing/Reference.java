package org.monge.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.campaign.BruteForce;

/**
 * Puts the questions that tests ask to {@link BruteForce}, against which every fast path is held.
 */
public final class Reference {
  private final Problem problem;
  private final Shape shape;
  private final int d;
  private final Cost[] costs;
  private final BruteForce definitions;

  public Reference(Problem problem) {
    this.problem = problem;
    this.shape = problem.shape();
    this.d = shape.axes();
    this.costs = new Cost[shape.cells()];
    Arrays.setAll(costs, problem::cost);
    this.definitions = new BruteForce(problem);
  }

  /** Every index alive: a bit for each index of each axis. Sizes must be below 64. */
  public long[] everything() {
    return IntStream.range(0, d).mapToLong(k -> (1L << shape.size(k)) - 1).toArray();
  }

  public long[] without(long[] alive, long cell) {
    return IntStream.range(0, d).mapToLong(k -> alive[k] & ~(1L << shape.index(cell, k))).toArray();
  }

  public long[] cells(long[] alive) {
    return LongStream.range(0, shape.cells())
        .filter(
            cell ->
                IntStream.range(0, d).allMatch(k -> (alive[k] >> shape.index(cell, k) & 1) == 1))
        .toArray();
  }

  /** Whether the test holds for each covering of the pivot, given as its cells. */
  public boolean allCoverings(long pivot, long[] alive, Predicate<long[]> test) {
    return !definitions.anyCovering(
        (int) pivot,
        narrow(cells(alive)),
        true,
        covering -> !test.test(Arrays.stream(covering).asLongStream().toArray()));
  }

  /** Whether the test holds for the cost of the pivot with each completion of the covering. */
  public boolean allCompletions(long pivot, long[] covering, Predicate<Cost> test) {
    return !definitions.anyCompletion((int) pivot, narrow(covering), test.negate());
  }

  private static int[] narrow(long[] cells) {
    int[] narrow = new int[cells.length];
    Arrays.setAll(narrow, l -> Math.toIntExact(cells[l]));
    return narrow;
  }

  public boolean isViolated(long pivot, long[] covering) {
    return definitions.isViolated((int) pivot, narrow(covering));
  }

  public boolean isValid(long pivot, long[] alive) {
    return allCoverings(pivot, alive, covering -> !isViolated(pivot, covering));
  }

  /** Whether each q = 2 inequality holds by more than the tolerance. */
  public boolean isStrict(long pivot, long[] alive) {
    return allCoverings(
        pivot,
        alive,
        covering ->
            covering.length > 2
                || allCompletions(
                    pivot, covering, side -> problem.exceeds(problem.total(covering), side)));
  }

  /** Whether the array is weak Monge in this order. */
  public boolean holds(Order order) {
    long[] alive = everything();
    for (Cell cell : order.diagonal()) {
      long pivot = shape.offset(cell.indices());
      if (!isValid(pivot, alive)) {
        return false;
      }
      alive = without(alive, pivot);
    }
    return true;
  }

  /** Whether the array is weak Monge in some order. */
  public boolean isPermutedWeakMonge() {
    return definitions.canBeOrdered(Property.WEAK_MONGE);
  }

  /** The arcs into each alive cell, by the corrected rule or as the paper prints it. */
  public long[] indegrees(long[] alive, boolean asPrinted) {
    long[] indegrees = new long[shape.cells()];
    for (long pivot : cells(alive)) {
      allCoverings(
          pivot,
          alive,
          covering -> {
            if (asPrinted) {
              Cost total = problem.total(covering);
              allCompletions(
                  pivot,
                  covering,
                  side -> {
                    for (long tuple : covering) {
                      indegrees[(int) tuple] += problem.exceeds(total, side) ? covering.length : 0;
                    }
                    return true;
                  });
            } else if (isViolated(pivot, covering)) {
              indegrees[(int) pivot] += covering.length;
            }
            return true;
          });
    }
    return indegrees;
  }

  /** The cost of the best assignment of min(shape) cells. */
  public Cost optimum() {
    return best(everything(), new HashMap<>());
  }

  private Cost best(long[] alive, Map<String, Cost> known) {
    int axis =
        IntStream.range(0, d).filter(k -> shape.size(k) == shape.diagonal()).min().orElseThrow();
    Cost best = known.get(Arrays.toString(alive));
    if (best != null) {
      return best;
    }
    for (long cell : cells(alive)) {
      if (shape.index(cell, axis) == Long.numberOfTrailingZeros(alive[axis])) {
        Cost total =
            Long.bitCount(alive[axis]) == 1
                ? costs[(int) cell]
                : problem.combine(costs[(int) cell], best(without(alive, cell), known));
        best = best == null || problem.compare(total, best) < 0 ? total : best;
      }
    }
    known.put(Arrays.toString(alive), best);
    return best;
  }
}
