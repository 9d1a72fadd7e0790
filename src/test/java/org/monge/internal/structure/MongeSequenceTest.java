package org.monge.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.SequenceProof;
import org.monge.internal.run.Budget;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.PastLimit;
import org.monge.result.Violation;
import org.monge.run.Progress;
import org.monge.testing.Cases;
import org.monge.testing.RandomProblems;

class MongeSequenceTest {
  private static final Budget FOREVER = Budget.unlimited();

  @Test
  void matchesTheAnsweredCases() {
    for (Cases.Case sample : Cases.load("structure")) {
      assertThat(MongeSequence.find(sample.problem(), FOREVER).isPresent())
          .as(sample.toString())
          .isEqualTo(sample.flag("has_sequence"));
    }
  }

  @Test
  void matchesBruteForce() {
    Random random = new Random(1);
    int yes = 0;
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.small(i, random);
      Optional<int[]> sequence = MongeSequence.find(problem, FOREVER);
      assertThat(sequence.isPresent())
          .as(() -> RandomProblems.describe(problem))
          .isEqualTo(Definitions.hasSequence(problem));
      if (sequence.isPresent()) {
        assertThat(Definitions.isSequence(problem, sequence.get())).isTrue();
        yes++;
      }
    }
    assertThat(yes).isBetween(400, 1400);
  }

  @Test
  void checkMatchesBruteForceOnDisturbedSequences() {
    Random random = new Random(2);
    int failures = 0;
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.small(i, random);
      int[] sequence =
          MongeSequence.find(problem, FOREVER)
              .orElse(MongeSequence.rowMajor(RandomProblems.order(random, problem.shape())));
      NearMonge.swapTwo(sequence, random);
      Optional<Violation> violation =
          MongeSequence.check(problem, sequence, FOREVER, Progress.NONE);
      assertThat(violation.isEmpty())
          .as(() -> RandomProblems.describe(problem))
          .isEqualTo(Definitions.isSequence(problem, sequence));
      if (violation.isPresent()) {
        assertThat(problem.exceeds(violation.get().pivotCost(), violation.get().coveringCost()))
            .isTrue();
        failures++;
      }
    }
    assertThat(failures).isBetween(300, 1200);
  }

  @Test
  void sortedRowsPlaceTheSameCellsAsListedCoverings() {
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      Shape shape = Shape.of(2 + random.nextInt(10), 2 + random.nextInt(10));
      Problem problem =
          i % 2 == 0 ? NearMonge.any(shape, random) : RandomProblems.next(random, shape);
      Frontier fast = new MatrixFrontier(new Exchange(problem), FOREVER, Progress.NONE);
      Frontier plain = new CoveringFrontier(new Exchange(problem), FOREVER, Progress.NONE);
      fast.fill();
      plain.fill();
      assertThat(fast.placed).as(() -> RandomProblems.describe(problem)).isEqualTo(plain.placed);
    }
  }

  @Test
  void aLargeMongeArrayNeedsNoCoverings() {
    Random random = new Random(4);
    Shape shape = Shape.of(30, 30, 30);
    CostArray array = CostArray.of(shape, NearMonge.spreads(shape, 100, random));
    Problem problem = NearMonge.shuffled(new Problem(array, Algebra.SUM, false), random);
    SequenceProof proof = MongeSequence.decide(problem, FOREVER, Progress.NONE);
    assertThat(proof).isInstanceOf(SequenceProof.Lexicographic.class);
    assertThat(
            MongeSequence.check(
                problem, MongeSequence.cells(proof).orElseThrow(), FOREVER, Progress.NONE))
        .isEmpty();
  }

  @Test
  void stopsAtItsLimitsAndNeverSaysNoThere() {
    Shape shape = Shape.of(102, 102, 102);
    long[] values = new long[shape.cells()];
    values[shape.offset(1, 1, 1)] = 1;
    Problem problem = new Problem(CostArray.of(shape, values), Algebra.SUM, false);
    assertThatThrownBy(() -> MongeSequence.find(problem, FOREVER)).isInstanceOf(PastLimit.class);
    assertThatThrownBy(() -> MongeSequence.find(problem, Budget.of(Duration.ZERO)))
        .isInstanceOf(OutOfBudget.class);
  }
}
