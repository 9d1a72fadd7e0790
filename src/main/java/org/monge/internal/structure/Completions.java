package org.monge.internal.structure;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.Problem;
import org.monge.result.Violation;

/** The completions of a minimal covering, whose tuples may share indices. */
final class Completions {
  /** For each axis, the steps of the covering's q tuples, with one copy of the pivot's last. */
  private final int[][] steps;

  /** The completion's q − 1 cells, then the pivot. */
  private final int[] cells;

  Completions(int axes, int q) {
    this.steps = new int[axes][q];
    this.cells = new int[q];
  }

  /** The label as an inequality, with its best completion. */
  static Violation explain(Problem problem, Label label) {
    Shape shape = problem.shape();
    Completions completions = new Completions(shape.axes(), label.size());
    int[] covering = label.covering();
    int[][] best = {{}};
    completions.all(
        View.of(shape)::step,
        label.pivot(),
        covering,
        cells -> {
          if (best[0].length == 0
              || problem.compare(problem.total(cells), problem.total(best[0])) < 0) {
            best[0] = cells.clone();
          }
          return true;
        });
    return new Violation(
        shape.cell(label.pivot()),
        Arrays.stream(covering).mapToObj(shape::cell).toList(),
        Arrays.stream(best[0], 0, covering.length - 1).mapToObj(shape::cell).toList(),
        problem.total(best[0]),
        problem.total(covering));
  }

  /**
   * Whether the test holds for each completion together with the pivot.
   *
   * @param step from a cell and an axis to the cell's step on that axis
   */
  boolean all(IntBinaryOperator step, int pivot, int[] covering, Predicate<int[]> test) {
    int last = cells.length - 1;
    for (int k = 0; k < steps.length; k++) {
      int held = 0;
      for (int l = 0; l <= last; l++) {
        steps[k][l] = step.applyAsInt(covering[l], k);
        held = steps[k][l] == step.applyAsInt(pivot, k) ? l : held;
      }
      Ints.swap(steps[k], held, last);
    }
    System.arraycopy(steps[0], 0, cells, 0, last);
    cells[last] = pivot;
    return all(1, 0, test);
  }

  /** Axis 0 stays in place, as the order of the cells does not matter. */
  private boolean all(int axis, int slot, Predicate<int[]> test) {
    if (axis == steps.length) {
      return test.test(cells);
    }
    if (slot == cells.length - 1) {
      return all(axis + 1, 0, test);
    }
    boolean holds = true;
    for (int l = slot; holds && l < cells.length - 1; l++) {
      Ints.swap(steps[axis], slot, l);
      cells[slot] += steps[axis][slot];
      holds = all(axis, slot + 1, test);
      cells[slot] -= steps[axis][slot];
      Ints.swap(steps[axis], slot, l);
    }
    return holds;
  }
}
