package org.monge.internal.verify;

import java.util.function.Predicate;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/**
 * Represents a covering of a pivot, or its first few tuples, and the ways to regroup their indices.
 */
final class Covering {
  private final Costs costs;
  private final Frame frame;
  private final Budget budget;
  private final int[][] tuples;
  private int size;
  private int visits;

  Covering(Costs costs, Frame frame, Budget budget) {
    this.costs = costs;
    this.frame = frame;
    this.budget = budget;
    this.tuples = new int[frame.axes][];
  }

  int size() {
    return size;
  }

  int[] tuple(int l) {
    return tuples[l];
  }

  void push(int[] tuple) {
    tuples[size++] = tuple;
  }

  void pop() {
    size--;
  }

  long[] cells() {
    return cells(tuples);
  }

  /** Tells whether the pivot with each completion exceeds this covering, which must be whole. */
  boolean isViolated() {
    long[] cells = cells();
    return !anyRegrouping(rows -> !costs.exceeds(cells(rows), cells, true));
  }

  /** Returns the inequality of a whole covering, with the best completion. */
  String describe() {
    long[][] best = {new long[0]};
    anyRegrouping(
        rows -> {
          if (best[0].length == 0 || costs.exceeds(best[0], cells(rows), false)) {
            best[0] = cells(rows);
          }
          return false;
        });
    return costs.sentence(best[0], "is worse than", cells());
  }

  /**
   * Tells whether the test holds for some regrouping of the tuples' indices into as many rows, of
   * which row 0 has all of the pivot's. For a whole covering, row 0 is the pivot and the others are
   * a completion. The sorted regrouping comes first, as it is the best where the array is near
   * Monge.
   */
  boolean anyRegrouping(Predicate<int[][]> test) {
    int[][] rows = new int[size][frame.axes];
    int fixed = 0;
    for (int k = 0; k < frame.axes; k++) {
      for (int l = 0; l < size; l++) {
        int row = l;
        for (; row > 0 && rows[row - 1][k] > tuples[l][k]; row--) {
          rows[row][k] = rows[row - 1][k];
        }
        rows[row][k] = tuples[l][k];
      }
      // The order of the rows after row 0 is no matter, so one axis need not move.
      fixed = rows[0][k] == 0 ? k : fixed;
    }
    return permute(rows, fixed, 0, 0, test);
  }

  private boolean permute(int[][] rows, int fixed, int k, int row, Predicate<int[][]> test) {
    if (k == frame.axes) {
      if (++visits % 1024 == 0) {
        budget.check();
      }
      return test.test(rows);
    }
    if (k == fixed || row == size - 1) {
      return permute(rows, fixed, k + 1, 0, test);
    }
    int end = rows[row][k] == 0 ? row + 1 : size;
    boolean found = false;
    for (int other = row; !found && other < end; other++) {
      swap(rows[row], rows[other], k);
      found = permute(rows, fixed, k, row + 1, test);
      swap(rows[row], rows[other], k);
    }
    return found;
  }

  private static void swap(int[] a, int[] b, int k) {
    int kept = a[k];
    a[k] = b[k];
    b[k] = kept;
  }

  private long[] cells(int[][] rows) {
    long[] cells = new long[size];
    for (int l = 0; l < size; l++) {
      cells[l] = frame.cell(rows[l]);
    }
    return cells;
  }
}
