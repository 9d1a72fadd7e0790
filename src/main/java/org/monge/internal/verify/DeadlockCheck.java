package org.monge.internal.verify;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.internal.array.Label;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/** Checks a proof that an array has no Monge sequence. */
final class DeadlockCheck {
  private DeadlockCheck() {}

  /** Whichever of the pivots a sequence lists first is then first in its box, and violated. */
  static void require(Costs costs, List<Label> labels, Budget budget) {
    if (labels.isEmpty()) {
      throw new Flaw("the deadlock has no cell");
    }
    Set<Long> pivots = new HashSet<>();
    labels.forEach(label -> pivots.add(label.pivot()));
    for (int i = 0; i < labels.size(); i++) {
      budget.check();
      Label label = labels.get(i);
      MinimalCovering covering =
          new MinimalCovering(costs, label.pivot(), label.covering(), budget);
      String place = "label " + i + " of the deadlock: ";
      if (!covering.isMinimal()) {
        throw new Flaw(
            place + covering + " is not a minimal covering of " + costs.exact.name(label.pivot()));
      }
      if (!covering.allOfBox(pivots::contains)) {
        throw new Flaw(place + "the box of " + covering + " holds a cell that has no label");
      }
      long[] excuse = covering.excuse();
      if (excuse != null) {
        throw new Flaw(place + costs.sentence(excuse, "is not worse than", label.covering()));
      }
    }
  }
}
