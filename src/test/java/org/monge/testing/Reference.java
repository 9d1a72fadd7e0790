package org.monge.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;

/** The definitions, read as plainly as possible. Every fast path is held against this. */
public final class Reference {
  private final Problem problem;
  private final Shape shape;
  private final int d;
  private final Cost[] costs;

  public Reference(Problem problem) {
    this.problem = problem;
    this.shape = problem.shape();
    this.d = shape.axes();
    this.costs = new Cost[shape.cells()];
    Arrays.setAll(costs, problem::cost);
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
    return splits(shape.indices(pivot), alive, new int[d], 0, 0, test);
  }

  private boolean splits(
      int[] v, long[] alive, int[] block, int axis, int q, Predicate<long[]> test) {
    if (axis == d) {
      return q < 2 || fill(v, alive.clone(), block, new long[q], 0, test);
    }
    for (int b = 0; b <= q; b++) {
      block[axis] = b;
      if (!splits(v, alive, block, axis + 1, Math.max(q, b + 1), test)) {
        return false;
      }
    }
    return true;
  }

  private boolean fill(
      int[] v, long[] free, int[] block, long[] tuples, int slot, Predicate<long[]> test) {
    if (slot == d * tuples.length) {
      return test.test(tuples.clone());
    }
    int k = slot / tuples.length;
    int l = slot % tuples.length;
    boolean holds = true;
    for (int i = 0; holds && i < shape.size(k); i++) {
      if ((free[k] >> i & 1) == 1 && (i == v[k]) == (block[k] == l)) {
        free[k] ^= 1L << i;
        tuples[l] += i * shape.stride(k);
        holds = fill(v, free, block, tuples, slot + 1, test);
        tuples[l] -= i * shape.stride(k);
        free[k] ^= 1L << i;
      }
    }
    return holds;
  }

  /** Whether the test holds for the cost of the pivot with each completion of the covering. */
  public boolean allCompletions(long pivot, long[] covering, Predicate<Cost> test) {
    int[][] others = new int[d][covering.length - 1];
    for (int k = 0; k < d; k++) {
      int count = 0;
      for (long cell : covering) {
        if (shape.index(cell, k) != shape.index(pivot, k)) {
          others[k][count++] = shape.index(cell, k);
        }
      }
    }
    return regroup(pivot, others, 1, 0, test);
  }

  private boolean regroup(
      long pivot, int[][] others, int axis, int position, Predicate<Cost> test) {
    if (axis == d) {
      Cost total = costs[(int) pivot];
      for (int l = 0; l < others[0].length; l++) {
        int cell = 0;
        for (int k = 0; k < d; k++) {
          cell += others[k][l] * shape.stride(k);
        }
        total = problem.combine(total, costs[cell]);
      }
      return test.test(total);
    }
    int[] row = others[axis];
    if (position == row.length) {
      return regroup(pivot, others, axis + 1, 0, test);
    }
    boolean holds = true;
    for (int j = position; holds && j < row.length; j++) {
      swap(row, position, j);
      holds = regroup(pivot, others, axis, position + 1, test);
      swap(row, position, j);
    }
    return holds;
  }

  private static void swap(int[] row, int i, int j) {
    int kept = row[i];
    row[i] = row[j];
    row[j] = kept;
  }

  public boolean isViolated(long pivot, long[] covering) {
    Cost total = problem.total(covering);
    return allCompletions(pivot, covering, side -> problem.exceeds(side, total));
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
    return peels(everything(), new HashSet<>());
  }

  private boolean peels(long[] alive, Set<String> tried) {
    if (Arrays.stream(alive).anyMatch(axis -> axis == 0)) {
      return true;
    }
    return tried.add(Arrays.toString(alive))
        && Arrays.stream(cells(alive))
            .anyMatch(cell -> isValid(cell, alive) && peels(without(alive, cell), tried));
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
