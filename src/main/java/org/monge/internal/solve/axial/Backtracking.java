package org.monge.internal.solve.axial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.internal.array.Ints;
import org.monge.internal.run.Budget;

/**
 * Lists the assignments of a model up to a limit, by branch and bound in plain Java. It settles
 * small and sparse models in less time than OR-Tools takes to start, and stops at a count of steps,
 * so that its outcome does not depend on the clock.
 *
 * <p>Each node moves the least cost of every open row into its bound, drops the columns that no
 * longer fit under the limit, and branches on the row with the fewest columns.
 */
final class Backtracking {
  /** Handing over an assignment counts as this many steps. */
  private static final int STEPS_PER_OFFER = 20_000;

  private final Model model;
  private final long cap;
  private final Phase phase;
  private final Budget budget;
  private final int[][] table;
  private final long[] chosen;
  private final boolean[] covered;
  private final long[] least;
  private final int[] count;
  private long stepsLeft;

  private Backtracking(Model model, long cap, Phase phase, long steps, Budget budget) {
    this.model = model;
    this.cap = cap;
    this.phase = phase;
    this.budget = budget;
    this.table = model.rows.table(model.columns);
    this.chosen = new long[model.rows.shape().diagonal()];
    this.covered = new boolean[model.rows.count()];
    this.least = new long[model.rows.count()];
    this.count = new int[model.rows.count()];
    this.stepsLeft = steps;
  }

  /**
   * Offers the phase every assignment within its limit and a cap, and says whether that was
   * finished. The model is a part of the phase's model, and has no carry.
   */
  static boolean complete(Model model, long cap, Phase phase, long steps, Budget budget) {
    int[] places = Ints.range(model.size());
    return new Backtracking(model, cap, phase, steps, budget)
        .visit(0, 0, places, model.costs.clone(), places.length);
  }

  /**
   * Searches below a node, and returns false if the search must stop. It may change the first
   * {@code size} places and costs.
   */
  private boolean visit(int depth, long paid, int[] places, long[] costs, int size) {
    budget.check();
    stepsLeft -= (long) size * table.length + covered.length;
    if (stepsLeft < 0) {
      return false;
    }
    long bound = paid;
    for (int axis = 0; axis < table.length; axis++) {
      long gain = reduce(axis, places, costs, size);
      if (gain < 0 || bound + gain > limit()) {
        return true;
      }
      bound += gain;
    }
    if (depth == chosen.length) {
      stepsLeft -= STEPS_PER_OFFER;
      phase.offer(chosen);
      return !phase.isOver();
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      places[kept] = places[i];
      costs[kept] = costs[i];
      kept += bound + costs[i] <= limit() ? 1 : 0;
    }
    return branch(depth, bound, places, costs, kept);
  }

  /**
   * Takes the least cost out of each open row of an axis; returns their sum, or -1 if one is bare.
   */
  private long reduce(int axis, int[] places, long[] costs, int size) {
    int[] rowOf = table[axis];
    int from = model.rows.first(axis);
    int to = model.rows.first(axis + 1);
    Arrays.fill(least, from, to, Long.MAX_VALUE);
    for (int i = 0; i < size; i++) {
      int row = rowOf[places[i]];
      if (row >= 0) {
        least[row] = Math.min(least[row], costs[i]);
      }
    }
    long gain = 0;
    for (int row = from; row < to; row++) {
      if (!covered[row]) {
        if (least[row] == Long.MAX_VALUE) {
          return -1;
        }
        gain += least[row];
      }
    }
    for (int i = 0; gain > 0 && i < size; i++) {
      int row = rowOf[places[i]];
      costs[i] -= row < 0 ? 0 : least[row];
    }
    return gain;
  }

  private boolean branch(int depth, long bound, int[] places, long[] costs, int size) {
    int[] childPlaces = new int[size];
    long[] childCosts = new long[size];
    for (int option : options(places, costs, size)) {
      if (bound + costs[option] > limit()) {
        break;
      }
      long room = limit() - bound - costs[option];
      chosen[depth] = model.columns[places[option]];
      cover(places[option], true);
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (costs[i] <= room && fits(places[i])) {
          childPlaces[kept] = places[i];
          childCosts[kept++] = costs[i];
        }
      }
      stepsLeft -= size;
      if (!visit(depth + 1, bound + costs[option], childPlaces, childCosts, kept)) {
        return false;
      }
      cover(places[option], false);
    }
    return true;
  }

  /** Returns the columns, cheapest first, of the open row that has the fewest and has no slack. */
  private int[] options(int[] places, long[] costs, int size) {
    Arrays.fill(count, 0);
    for (int[] rowOf : table) {
      for (int i = 0; i < size; i++) {
        int row = rowOf[places[i]];
        if (row >= 0) {
          count[row] += model.columns[places[i]] < 0 ? size + 1 : 1;
        }
      }
    }
    int fewest = -1;
    int axis = 0;
    for (int k = 0; k < table.length; k++) {
      for (int row = model.rows.first(k); row < model.rows.first(k + 1); row++) {
        if (!covered[row] && (fewest < 0 || count[row] < count[fewest])) {
          fewest = row;
          axis = k;
        }
      }
    }
    List<Integer> options = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (table[axis][places[i]] == fewest) {
        options.add(i);
      }
    }
    options.sort((a, b) -> Long.compare(costs[a], costs[b]));
    int[] sorted = new int[options.size()];
    Arrays.setAll(sorted, options::get);
    return sorted;
  }

  private long limit() {
    return Math.min(cap, phase.limit());
  }

  private boolean fits(int place) {
    for (int[] rowOf : table) {
      if (rowOf[place] >= 0 && covered[rowOf[place]]) {
        return false;
      }
    }
    return true;
  }

  private void cover(int place, boolean value) {
    for (int[] rowOf : table) {
      covered[rowOf[place]] = value;
    }
  }
}
