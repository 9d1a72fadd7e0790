package org.monge.internal.peel.alive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Ticker;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class PairScanTest {
  @Test
  void scansAndSievesAsTheReferenceDoes() {
    Random random = new Random(51);
    for (int round = 0; round < 250; round++) {
      Problem problem =
          round % 5 == 0
              ? RandomProblems.next(random, Shape.of(4, 20))
              : RandomProblems.next(random);
      Shape shape = problem.shape();
      Costs costs =
          new Costs(problem, Run.inline(), round % 2 == 0 ? Lanes.vector() : Lanes.SCALAR);
      Reference reference = new Reference(problem);
      Alive alive = new Alive(shape, Seriation.of(costs, new Ticker(Budget.unlimited())));
      long[] mask = reference.everything();
      if (shape.diagonal() > 2 && random.nextBoolean()) {
        int peeled = random.nextInt(shape.cells());
        alive.peel(peeled);
        mask = reference.without(mask, peeled);
      }
      Ticker ticker = new Ticker(Budget.unlimited());
      PairScan pairs = new PairScan(costs, alive, ticker);
      Set<Long> open = new HashSet<>();
      for (long cell : reference.cells(mask)) {
        boolean expected =
            reference.allCoverings(
                cell,
                mask,
                covering -> covering.length > 2 || !reference.isViolated(cell, covering));
        Label label = pairs.label(cell, Integer.MAX_VALUE, random.nextBoolean());
        assertThat(label == null)
            .as(() -> cell + " " + RandomProblems.describe(problem))
            .isEqualTo(expected);
        if (expected) {
          open.add(cell);
          assertThat(pairs.isStrict(cell)).isEqualTo(reference.isStrict(cell, mask));
        } else {
          assertThat(reference.isViolated(cell, label.covering())).isTrue();
        }
      }
      Sieve sieve = new Sieve(costs, alive, pairs, ticker);
      Set<Long> sieved = new HashSet<>();
      for (long cell = sieve.first(c -> true);
          cell >= 0;
          cell = sieve.first(c -> !sieved.contains(c))) {
        sieved.add(cell);
      }
      assertThat(sieved).isEqualTo(open);
    }
  }
}
