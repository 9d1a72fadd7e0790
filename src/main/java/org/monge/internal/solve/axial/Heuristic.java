package org.monge.internal.solve.axial;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.run.Budget;
import org.monge.internal.solve.flow.Layout;
import org.monge.internal.solve.flow.Network;
import org.monge.internal.solve.flow.ShortestPaths;

/**
 * Finds a good assignment quickly: first greedily, and then by matching each axis anew to the
 * others.
 */
final class Heuristic {
  private Heuristic() {}

  /**
   * Finds an assignment on the model's columns, or no cells if greed leads to a dead end. The model
   * has no carry.
   *
   * @param first places to take before all others, as far as they fit
   */
  static long[] assignment(Model model, int[] first, Budget budget) {
    long[] cells = greedy(model, first, budget);
    Shape shape = model.rows.shape();
    long total = Long.MAX_VALUE;
    for (int axis = 0, idle = 0; cells.length > 0 && idle < shape.axes(); idle++) {
      cells = rematched(model, cells, axis, budget);
      if (cells.length > 0 && model.total(cells) < total) {
        total = model.total(cells);
        idle = 0;
      }
      axis = (axis + 1) % shape.axes();
    }
    return cells;
  }

  private static long[] greedy(Model model, int[] first, Budget budget) {
    Rows rows = model.rows;
    int[][] table = rows.table(model.columns);
    long[] cells = new long[rows.shape().diagonal()];
    int[] open = IntStream.range(0, model.size()).filter(c -> model.columns[c] >= 0).toArray();
    boolean[] used = new boolean[rows.count()];
    IntPredicate fits =
        place -> {
          for (int[] axis : table) {
            if (axis[place] < 0 || used[axis[place]]) {
              return false;
            }
          }
          return true;
        };
    for (int i = 0; i < cells.length; i++) {
      budget.check();
      int[] left = Arrays.stream(open).filter(fits).toArray();
      if (left.length == 0) {
        return new long[0];
      }
      int place = Arrays.stream(first).filter(fits).findFirst().orElse(cheapest(model, left));
      for (int[] axis : table) {
        used[axis[place]] = true;
      }
      cells[i] = model.columns[place];
      open = left;
    }
    return cells;
  }

  private static int cheapest(Model model, int[] places) {
    int best = places[0];
    for (int place : places) {
      best = model.costs[place] < model.costs[best] ? place : best;
    }
    return best;
  }

  /** Finds the best choice of indices on one axis, with the cells' other indices fixed. */
  private static long[] rematched(Model model, long[] cells, int axis, Budget budget) {
    Shape shape = model.rows.shape();
    int size = shape.size(axis);
    long stride = shape.longStride(axis);
    BigInteger[] supply = Layout.supplies(cells.length, size);
    int spare = supply.length - cells.length;
    long[] lines = Arrays.stream(cells).map(c -> c - shape.index(c, axis) * stride).toArray();
    Network network = new Network(supply.length, size, supply.length * size);
    for (int row = 0; row < supply.length; row++) {
      for (int i = 0; i < size; i++) {
        long column = row < spare ? ~(model.rows.first(axis) + i) : lines[row - spare] + i * stride;
        int place = model.find(column);
        if (place >= 0) {
          network.add(i, model.costs[place]);
        }
      }
      network.endRow();
    }
    ShortestPaths paths = new ShortestPaths(network, supply, Layout.ones(size));
    if (paths.run(Long.MAX_VALUE, budget) != ShortestPaths.End.OPTIMAL) {
      return new long[0];
    }
    long[] better =
        paths.flows().stream()
            .filter(flow -> flow.row() >= spare)
            .mapToLong(flow -> lines[flow.row() - spare] + flow.column() * stride)
            .toArray();
    boolean whole =
        Arrays.stream(model.rows.slacksBeside(better)).allMatch(s -> model.find(s) >= 0);
    return whole ? better : new long[0];
  }
}
