package org.monge.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Paced;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;

/**
 * Checks the adjacent minors of an array whose entries cancel. If they all hold, it is Monge, which
 * makes every other check of a yes needless. Most other arrays fail at once.
 *
 * <p>A check copies one box of the reordered array. Boxes overlap by one position, so each minor
 * lies in one. For a sum over pairs of axes, the boxes lie in its faces.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record MinorChecks(Problem problem, int[][] order, int[] steps) implements Checks {
  /**
   * Tells whether the minors show the array to be Monge in an order, with no use of the tolerance.
   */
  static boolean show(Problem problem, Order order, Run run) {
    if (problem.algebra() == Algebra.BOTTLENECK || problem.hasForbidden()) {
      return false;
    }
    Optional<List<CostSource.PairFace>> faces =
        problem.algebra() == Algebra.SUM ? problem.source().faces() : Optional.empty();
    List<Checks> parts = new ArrayList<>();
    if (faces.isEmpty()) {
      parts.add(of(problem, Ints.permutations(order)));
    }
    for (CostSource.PairFace face : faces.orElse(List.of())) {
      Problem matrix = new Problem(CostArray.of(face.matrix()), Algebra.SUM, problem.maximize());
      parts.add(
          of(
              matrix,
              new int[][] {order.permutation(face.first()), order.permutation(face.second())}));
    }
    try {
      Checks.joined(parts).runAll(run.forPassOver(problem.shape()));
      return true;
    } catch (Flaw flaw) {
      return false;
    }
  }

  /**
   * Halves the longest side, with the rows counted as shorter, until the boxes are small and few.
   */
  private static MinorChecks of(Problem problem, int[][] order) {
    int[] steps = Arrays.stream(order).mapToInt(axis -> Math.max(1, axis.length - 1)).toArray();
    int rowAxis = problem.source().rowAxis();
    while (product(steps.length, k -> steps[k] + 1) > Tiles.workingCells()
        && product(steps.length, k -> boxes(order[k], steps[k])) < 1 << 24) {
      int longest =
          IntStream.range(0, steps.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> (steps[k] - 1) / (k == rowAxis ? 64.0 : 1)))
              .orElseThrow();
      if (steps[longest] == 1) {
        break;
      }
      steps[longest] = (steps[longest] + 1) / 2;
    }
    return new MinorChecks(problem, order, steps);
  }

  private static double product(int axes, IntUnaryOperator factor) {
    return IntStream.range(0, axes).map(factor).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static int boxes(int[] indices, int step) {
    return Math.max(0, indices.length - 2) / step + 1;
  }

  @Override
  public int count() {
    return (int) product(steps.length, k -> boxes(order[k], steps[k]));
  }

  @Override
  public void check(int number, Budget budget) {
    int[][] box = new int[steps.length][];
    for (int k = box.length - 1; k >= 0; k--) {
      int from = number % boxes(order[k], steps[k]) * steps[k];
      box[k] = Arrays.copyOfRange(order[k], from, Math.min(order[k].length, from + steps[k] + 1));
      number /= boxes(order[k], steps[k]);
    }
    CostArray copy = CostArray.of(Paced.of(problem.source().select(box), budget).stored());
    Costs costs = new Costs(new Problem(copy, problem.algebra(), problem.maximize()));
    if (!minorsHold(costs, 0, 0, new long[box.length], budget)) {
      throw new Flaw("a minor fails");
    }
  }

  /** Visits each cell with its step to the next index on each axis, or 0 at the end. */
  private static boolean minorsHold(Costs costs, int k, long cell, long[] moves, Budget budget) {
    if (k == moves.length) {
      return costs.cancels(cell) && minorsHold(costs, cell, moves);
    }
    budget.check();
    int size = costs.shape.size(k);
    long stride = costs.shape.longStride(k);
    for (int i = 0; i < size; i++) {
      moves[k] = i + 1 < size ? stride : 0;
      if (!minorsHold(costs, k + 1, cell + i * stride, moves, budget)) {
        return false;
      }
    }
    return true;
  }

  private static boolean minorsHold(Costs costs, long cell, long[] moves) {
    for (int k = 0; k < moves.length; k++) {
      for (int j = 0; moves[k] != 0 && j < k; j++) {
        long a = cell + moves[k];
        if (moves[j] != 0 && costs.exceeds(cell, a + moves[j], a, cell + moves[j], false)) {
          return false;
        }
      }
    }
    return true;
  }
}
