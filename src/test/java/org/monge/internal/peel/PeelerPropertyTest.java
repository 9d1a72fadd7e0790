package org.monge.internal.peel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.ThreadEngine;
import org.monge.result.Recognition;
import org.monge.result.Violation;
import org.monge.run.Progress;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class PeelerPropertyTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1200);

  private static Recognition recognize(Problem problem, boolean allArcs, int threads) {
    Run run = new Run(new ThreadEngine(threads), Budget.unlimited(), Progress.NONE);
    return Peeler.recognize(problem, new Peeler.Options(allArcs, false, null, Duration.ZERO), run)
        .recognition();
  }

  @Test
  void agreesWithBruteForce() {
    Random random = new Random(11);
    for (int round = 0; round < ROUNDS; round++) {
      Problem problem = RandomProblems.next(random);
      Reference reference = new Reference(problem);
      Recognition result = recognize(problem, round % 4 == 0, 1);
      String about = "round " + round + ": " + RandomProblems.describe(problem);
      if (result instanceof Recognition.Yes yes) {
        assertThat(reference.holds(yes.order())).as("%s", about).isTrue();
      } else {
        assertThat(reference.isPermutedWeakMonge()).as("%s", about).isFalse();
        Violation violation = ((Recognition.No) result).violation().orElseThrow();
        long[] covering =
            violation.covering().stream()
                .mapToLong(c -> problem.shape().number(c.indices()))
                .toArray();
        assertThat(
                reference.isViolated(problem.shape().offset(violation.pivot().indices()), covering))
            .as("%s", about)
            .isTrue();
      }
    }
  }

  @Test
  void resultsDoNotDependOnTheThreads() {
    Random random = new Random(12);
    for (int round = 0; round < ROUNDS / 8; round++) {
      int n = 5 + random.nextInt(4);
      Problem problem =
          RandomProblems.next(
              random, random.nextBoolean() ? Shape.of(n, n + 1) : Shape.of(6, 6, 6));
      assertThat(recognize(problem, false, 3))
          .usingRecursiveComparison()
          .ignoringFields("stats")
          .isEqualTo(recognize(problem, false, 1));
    }
  }

  @Test
  void aDivePeelsValidPivotsUntilNoneIsLeft() {
    Random random = new Random(13);
    for (int round = 0; round < ROUNDS / 4; round++) {
      Problem problem = RandomProblems.next(random);
      Reference reference = new Reference(problem);
      long[] alive = reference.everything();
      for (long pivot : Peeler.dive(problem, Run.inline())) {
        assertThat(reference.cells(alive)).contains(pivot);
        assertThat(reference.isValid(pivot, alive)).isTrue();
        alive = reference.without(alive, pivot);
      }
      for (long cell : reference.cells(alive)) {
        assertThat(reference.isValid(cell, alive)).isFalse();
      }
    }
  }
}
