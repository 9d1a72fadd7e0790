package org.monge.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.Algebra;
import org.monge.array.Shape;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Step;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;

/**
 * Makes the checks of a no that read entries: one for each step of a {@link Tree}, but several for
 * a large leaf.
 *
 * @param starts for each step, the number of its first check, and then the count of all
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record RefutationChecks(Costs costs, Tree tree, Clearance.Cleared cleared, int[] starts)
    implements Checks {
  /** Clears the pivots that are peeled one after another, and returns the checks that are left. */
  static RefutationChecks of(Costs costs, Tree tree, Run run) {
    List<Clearance.Chain> chains = new ArrayList<>();
    int[] starts = new int[tree.size() + 1];
    boolean large = Tiles.isLarge(costs.shape);
    for (int number = 0, first = 0; number < tree.size(); number++) {
      run.budget().check();
      int parts = 1;
      if (!(tree.step(number) instanceof Step.Peel)) {
        // A search that branches has many short chains, and each gains little from a sweep.
        if (number - first > (large ? 0 : 3)) {
          addChain(costs.shape, tree, first, number, chains);
        }
        first = number + 1;
        parts = large ? LeafCheck.parts(tree.alive(number)) : 1;
      }
      starts[number + 1] = Math.addExact(starts[number], parts);
    }
    return new RefutationChecks(costs, tree, Clearance.of(costs, chains, run), starts);
  }

  private static void addChain(
      Shape shape, Tree tree, int from, int to, List<Clearance.Chain> chains) {
    int[][] alive = tree.alive(from);
    if (Clearance.isWorthwhile(shape, alive, to - from)) {
      for (int k = 0; k < alive.length; k++) {
        int axis = k;
        IntStream peeled =
            IntStream.range(from, to)
                .map(step -> shape.index(((Step.Peel) tree.step(step)).pivot(), axis));
        alive[k] = IntStream.concat(peeled, Arrays.stream(alive[k])).distinct().toArray();
      }
      chains.add(new Clearance.Chain(from, alive, to - from));
    }
  }

  @Override
  public int count() {
    return starts[tree.size()];
  }

  @Override
  public void check(int check, Budget budget) {
    int number = Tiles.partOf(starts, check);
    Step step = tree.step(number);
    try {
      if (step instanceof Step.Leaf leaf) {
        new LeafCheck(costs, tree.alive(number), budget)
            .require(
                leaf,
                tree.bans(number),
                check - starts[number],
                starts[number + 1] - starts[number]);
      } else if (step instanceof Step.Peel peel) {
        int[][] alive = tree.alive(number);
        if (step instanceof Step.Safe) {
          requireSafety(new Frame(costs.shape, alive, peel.pivot()));
        } else if (step instanceof Step.Branch branch) {
          requireCopies(branch, alive, budget);
        }
        boolean forced = step instanceof Step.Forced;
        if (!(forced ? cleared.strict() : cleared.valid()).get(number)) {
          new PivotCheck(costs, alive, peel.pivot(), budget).require(forced);
        }
      }
    } catch (Flaw flaw) {
      throw tree.flaw(number, flaw.reason());
    }
  }

  private void requireSafety(Frame frame) {
    Problem problem = costs.problem;
    if (frame.axes != 2 || !costs.cancellative || problem.tolerance().signum() != 0) {
      throw new Flaw("a pivot is safe only in a matrix, with no bottleneck and no tolerance");
    }
    if (problem.algebra() == Algebra.PRODUCT || problem.hasForbidden()) {
      long[] columns = line(frame, 2);
      for (long row : line(frame, 1)) {
        for (long column : columns) {
          long cell = frame.pivot + row + column;
          if (!costs.cancels(cell)) {
            throw new Flaw(
                "no pivot is safe while "
                    + costs.exact.name(cell)
                    + (costs.isForbidden(cell) ? ", a forbidden cell," : ", a zero,")
                    + " is alive");
          }
        }
      }
    }
  }

  /** Returns the moves along one axis, with the pivot's own. */
  private static long[] line(Frame frame, int axisBit) {
    return Arrays.copyOf(frame.box(axisBit), frame.box(axisBit).length + 1);
  }

  private void requireCopies(Step.Branch branch, int[][] alive, Budget budget) {
    for (int k = 0; k < alive.length; k++) {
      if (branch.copies().get(k).isEmpty()) {
        continue;
      }
      int own = costs.shape.index(branch.pivot(), k);
      int[][] lists = alive.clone();
      lists[k] = new int[] {own};
      long[] slice = LeafCheck.cells(costs.shape, lists);
      for (int copy : branch.copies().get(k)) {
        budget.check();
        if (Arrays.stream(alive[k]).noneMatch(index -> index == copy)) {
          throw new Flaw("index " + copy + " of axis " + k + " is not alive");
        }
        long move = (copy - own) * costs.shape.longStride(k);
        requireEqual(slice, move, "slices " + own + " and " + copy + " of axis " + k);
      }
    }
  }

  /** Requires that moving the cells changes no entry; for sums and lex, all by one constant. */
  private void requireEqual(long[] slice, long move, String which) {
    Algebra algebra = costs.problem.algebra();
    boolean additive = algebra == Algebra.SUM || algebra == Algebra.LEX;
    long base =
        Arrays.stream(slice).filter(cell -> !costs.isForbidden(cell)).findFirst().orElse(-1);
    for (long cell : slice) {
      boolean alone = !additive || costs.isForbidden(cell) || costs.isForbidden(cell + move);
      long[] left = alone ? new long[] {cell} : new long[] {cell, base + move};
      long[] right = alone ? new long[] {cell + move} : new long[] {cell + move, base};
      if (costs.exceeds(left, right, false) || costs.exceeds(right, left, false)) {
        throw new Flaw(
            which
                + " are not equal: "
                + costs.exact.describe(left)
                + " differs from "
                + costs.exact.describe(right));
      }
    }
  }
}
