package org.monge.internal.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;

/** Makes a failing trial smaller and plainer for as long as it fails in the same way. */
final class Shrinker {
  private final Predicate<Trial> fails;
  private final Budget budget;
  private Trial best;

  private Shrinker(Trial trial, Predicate<Trial> fails, Budget budget) {
    this.best = trial;
    this.fails = fails;
    this.budget = budget;
  }

  /** Returns a trial that no single change shrinks further, or the best when the budget ends. */
  static Trial shrink(Trial trial, Predicate<Trial> fails, Budget budget) {
    Shrinker shrinker = new Shrinker(trial, fails, budget);
    shrinker.offer(new Trial(trial.problem(), trial.property(), trial.arcs(), 1));
    boolean changed = true;
    while (changed) {
      changed = shrinker.dropIndices() || shrinker.dropTolerance() || shrinker.lowerEntries();
    }
    return shrinker.best;
  }

  private boolean offer(Trial trial) {
    boolean better = !budget.isSpent() && fails.test(trial);
    best = better ? trial : best;
    return better;
  }

  /** Drops one index, or else those of one cell, since a fault may need the shape to stay cubic. */
  private boolean dropIndices() {
    Shape shape = best.problem().shape();
    for (int k = 0; k < shape.axes(); k++) {
      for (int index = 0; shape.size(k) > 1 && index < shape.size(k); index++) {
        int[] dropped = new int[shape.axes()];
        Arrays.fill(dropped, -1);
        dropped[k] = index;
        if (offerWithout(dropped)) {
          return true;
        }
      }
    }
    return shape.diagonal() > 1
        && IntStream.range(0, Math.min(shape.cells(), 1000))
            .anyMatch(cell -> offerWithout(shape.indices(cell)));
  }

  private boolean offerWithout(int[] dropped) {
    Shape shape = best.problem().shape();
    int[][] kept = new int[dropped.length][];
    Arrays.setAll(
        kept, k -> IntStream.range(0, shape.size(k)).filter(i -> i != dropped[k]).toArray());
    return offer(best.with(best.problem().select(kept)));
  }

  private boolean dropTolerance() {
    Problem problem = best.problem();
    return problem.tolerance().signum() > 0
        && offer(best.with(new Problem(problem.array(), problem.algebra(), problem.maximize())));
  }

  /** Tries 0, 1 and 2 for each entry, in place of anything that comes later in that list. */
  private boolean lowerEntries() {
    boolean changed = false;
    List<String> entries = new ArrayList<>(best.entries());
    for (int i = 0; i < entries.size() && !budget.isSpent(); i++) {
      String before = entries.get(i);
      for (int value = 0; value < 3 && !before.equals(Integer.toString(value)); value++) {
        entries.set(i, Integer.toString(value));
        if (offer(withEntries(entries))) {
          changed = true;
          break;
        }
        entries.set(i, before);
      }
    }
    return changed;
  }

  private Trial withEntries(List<String> entries) {
    Problem problem = best.problem();
    Shape shape = problem.array().shape();
    CostArray array =
        best.isFloats()
            ? CostArray.ofDoubles(
                shape,
                entries.stream()
                    .mapToDouble(text -> Double.parseDouble(text.replace("inf", "Infinity")))
                    .toArray())
            : CostArray.parse(shape, entries);
    return best.with(
        new Problem(array, problem.algebra(), problem.maximize(), problem.tolerance()));
  }
}
