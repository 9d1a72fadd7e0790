package org.monge.internal.peel;

import java.util.ArrayList;
import java.util.List;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Step;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.peel.alive.PairScan;
import org.monge.internal.run.Ticker;

/** Tells whether a pivot that led to a dead end was safe, forced, or a choice among others. */
final class PivotRules {
  private final Exchange exchange;
  private final PairScan pairs;
  private final Ticker ticker;
  private final boolean allSafe;

  PivotRules(Problem problem, PairScan pairs, Ticker ticker) {
    this.exchange = new Exchange(problem);
    this.pairs = pairs;
    this.ticker = ticker;
    this.allSafe =
        problem.shape().axes() == 2 && exchange.cancels() && problem.tolerance().signum() == 0;
  }

  /** Returns the step for the last peel. The trail stays whole if the budget ends on the way. */
  Step classifyLast(Trail trail) {
    long pivot = trail.lastPivot();
    if (allSafe) {
      return new Step.Safe(pivot);
    }
    trail.alive.restore(pivot);
    try {
      return trail.forced.get(trail.depth() - 1) || pairs.isStrict(pivot)
          ? new Step.Forced(pivot)
          : new Step.Branch(pivot, copies(pivot, trail.alive));
    } finally {
      trail.alive.peel(pivot);
    }
  }

  /** Lists, for each axis, the other alive indices whose slices equal the pivot's. */
  private List<List<Integer>> copies(long pivot, Alive alive) {
    Shape shape = alive.shape();
    boolean upToConstant = exchange.problem.arithmetic().adds();
    List<List<Integer>> copies = new ArrayList<>();
    for (int k = 0; k < shape.axes(); k++) {
      int own = shape.index(pivot, k);
      long[] slice = alive.slice(k, 0);
      long step = shape.longStride(k);
      List<Integer> equal = new ArrayList<>();
      for (int index : alive.indices(k)) {
        ticker.tick(slice.length);
        if (index != own
            && exchange.compareSlices(slice, own * step, index * step, upToConstant) == 0) {
          equal.add(index);
        }
      }
      copies.add(equal);
    }
    return copies;
  }
}
