package org.monge.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.algebra.Problem;

/** Monge orders and sequences by brute force, straight from their definitions. */
public final class Definitions {
  private Definitions() {}

  public static boolean isMonge(Problem problem, Order order) {
    int[][] indices = new int[problem.shape().axes()][];
    Arrays.setAll(indices, order::permutation);
    return isMonge(problem, Boxes.cells(problem.shape(), indices));
  }

  private static boolean isMonge(Problem problem, long[] cellAt) {
    Shape shape = problem.shape();
    for (int x = 0; x < cellAt.length; x++) {
      for (int y = 0; y < x; y++) {
        int low = 0;
        for (int k = 0; k < shape.axes(); k++) {
          low += Math.min(shape.index(x, k), shape.index(y, k)) * shape.stride(k);
        }
        if (low != y
            && problem.exceeds(
                problem.total(cellAt[low], cellAt[x + y - low]),
                problem.total(cellAt[x], cellAt[y]))) {
          return false;
        }
      }
    }
    return true;
  }

  public static boolean hasMongeOrder(Problem problem) {
    return anyChoice(
        problem.shape().axes(),
        k -> permutations(problem.shape().size(k)),
        choice -> isMonge(problem, Boxes.cells(problem.shape(), choice)));
  }

  public static boolean isSequence(Problem problem, int[] sequence) {
    BitSet placed = new BitSet();
    for (int cell : sequence) {
      if (placed.get(cell) || !mayComeNext(problem, placed, cell)) {
        return false;
      }
      placed.set(cell);
    }
    return sequence.length == problem.shape().cells();
  }

  public static boolean hasSequence(Problem problem) {
    BitSet placed = new BitSet();
    for (int before = -1; before < placed.cardinality(); ) {
      before = placed.cardinality();
      for (int cell = 0; cell < problem.shape().cells(); cell++) {
        if (!placed.get(cell) && mayComeNext(problem, placed, cell)) {
          placed.set(cell);
        }
      }
    }
    return placed.cardinality() == problem.shape().cells();
  }

  private static boolean mayComeNext(Problem problem, BitSet placed, int pivot) {
    return !blocked(problem, placed, pivot, new int[0]);
  }

  /** Tries every set of up to d cells that extends the chosen ones. */
  private static boolean blocked(Problem problem, BitSet placed, int pivot, int[] chosen) {
    Shape shape = problem.shape();
    for (int l = 0; l < chosen.length; l++) {
      if (held(shape, pivot, chosen, l) == held(shape, pivot, chosen, -1)) {
        return false;
      }
    }
    if (held(shape, pivot, chosen, -1) == (1 << shape.axes()) - 1) {
      return blocks(problem, placed, pivot, chosen);
    }
    int[] more = Arrays.copyOf(chosen, chosen.length + 1);
    int from = chosen.length == 0 ? 0 : chosen[chosen.length - 1] + 1;
    for (int cell = from; cell < shape.cells(); cell++) {
      more[chosen.length] = cell;
      if (!placed.get(cell) && blocked(problem, placed, pivot, more)) {
        return true;
      }
    }
    return false;
  }

  private static int held(Shape shape, int pivot, int[] cells, int except) {
    int axes = 0;
    for (int l = 0; l < cells.length; l++) {
      for (int k = 0; l != except && k < shape.axes(); k++) {
        axes |= shape.index(cells[l], k) == shape.index(pivot, k) ? 1 << k : 0;
      }
    }
    return axes;
  }

  /** Whether a covering is violated, with no placed cell in its box. */
  public static boolean blocks(Problem problem, BitSet placed, int pivot, int[] covering) {
    Shape shape = problem.shape();
    int[][] box = new int[shape.axes()][covering.length];
    List<List<Integer>> rest = new ArrayList<>();
    for (int k = 0; k < box.length; k++) {
      rest.add(new ArrayList<>());
      for (int l = 0; l < covering.length; l++) {
        box[k][l] = shape.index(covering[l], k);
        rest.get(k).add(box[k][l]);
      }
      if (!rest.get(k).remove(Integer.valueOf(shape.index(pivot, k)))) {
        return false;
      }
    }
    int others = covering.length - 1;
    return Arrays.stream(Boxes.cells(shape, box)).noneMatch(cell -> placed.get((int) cell))
        && !anyChoice(
            box.length,
            k -> permutations(others),
            choice -> {
              long[] cells = new long[covering.length];
              cells[others] = pivot;
              for (int k = 0; k < box.length; k++) {
                for (int l = 0; l < others; l++) {
                  cells[l] += rest.get(k).get(choice[k][l]) * shape.stride(k);
                }
              }
              return !problem.exceeds(
                  problem.total(cells),
                  problem.total(IntStream.of(covering).asLongStream().toArray()));
            });
  }

  private static boolean anyChoice(
      int axes, IntFunction<List<int[]>> options, Predicate<int[][]> test) {
    return anyChoice(new int[axes][], 0, options, test);
  }

  private static boolean anyChoice(
      int[][] choice, int axis, IntFunction<List<int[]>> options, Predicate<int[][]> test) {
    if (axis == choice.length) {
      return test.test(choice);
    }
    for (int[] option : options.apply(axis)) {
      choice[axis] = option;
      if (anyChoice(choice, axis + 1, options, test)) {
        return true;
      }
    }
    return false;
  }

  private static List<int[]> permutations(int n) {
    if (n == 0) {
      return List.of(new int[0]);
    }
    List<int[]> all = new ArrayList<>();
    for (int[] shorter : permutations(n - 1)) {
      for (int place = n - 1; place >= 0; place--) {
        int[] longer = Arrays.copyOf(shorter, n);
        longer[n - 1] = longer[place];
        longer[place] = n - 1;
        all.add(longer);
      }
    }
    return all;
  }
}
