package org.monge.internal.arcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Shared;
import org.monge.internal.run.ThreadEngine;
import org.monge.run.Progress;
import org.monge.testing.Cases;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class FullGraphTest {
  static List<Cases.Case> cases() {
    return Cases.load("graph");
  }

  private static long[] indegrees(Problem problem, Rule rule, int threads) {
    return FullGraph.count(
            problem,
            rule,
            null,
            new Run(new ThreadEngine(threads), Budget.unlimited(), Progress.NONE))
        .indegrees();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesEachCaseUnderBothRules(Cases.Case answered) {
    assertThat(indegrees(answered.problem(), Rule.CORRECTED, 1))
        .isEqualTo(answered.texts("indegree").stream().mapToLong(Long::parseLong).toArray());
    assertThat(indegrees(answered.problem(), Rule.PRINTED, 7))
        .isEqualTo(
            answered.texts("indegree_as_printed").stream().mapToLong(Long::parseLong).toArray());
  }

  @Test
  void matchesTheReferenceBeforeAndAfterAPeel() {
    Random random = new Random(21);
    for (int round = 0; round < 40; round++) {
      Problem problem = RandomProblems.next(random);
      Shape shape = problem.shape();
      Reference reference = new Reference(problem);
      assertThat(indegrees(problem, Rule.PRINTED, 2))
          .isEqualTo(reference.indegrees(reference.everything(), true));
      long[] indegrees = indegrees(problem, Rule.CORRECTED, 3);
      assertThat(indegrees).isEqualTo(reference.indegrees(reference.everything(), false));

      int peeled = random.nextInt(shape.cells());
      int[][] all = new int[shape.axes()][];
      int[][] rest = new int[shape.axes()][];
      Arrays.setAll(all, k -> IntStream.range(0, shape.size(k)).toArray());
      Arrays.setAll(
          rest, k -> Arrays.stream(all[k]).filter(i -> i != shape.index(peeled, k)).toArray());
      try (Shared<Costs> shared = new ThreadEngine(1).share(new Costs(problem, Run.inline()))) {
        shared
            .reduce(
                GraphJob.dying(new Space(all, rest), peeled, 11), Budget.unlimited(), done -> {})
            .addTo(indegrees, -1);
      }
      long[] alive = reference.without(reference.everything(), peeled);
      long[] expected = reference.indegrees(alive, false);
      for (long cell : reference.cells(alive)) {
        assertThat(indegrees[(int) cell]).isEqualTo(expected[(int) cell]);
      }
    }
  }

  @Test
  void numbersASpacePastTheRangeOfALong() {
    BigInteger others = BigInteger.valueOf(999);
    BigInteger pairs = others.pow(3).multiply(BigInteger.valueOf(3));
    BigInteger triples =
        others.multiply(BigInteger.valueOf(998)).pow(3).multiply(BigInteger.valueOf(4));
    assertThat(Space.of(Shape.of(1000, 1000, 1000)).size())
        .isEqualTo(pairs.add(triples).multiply(BigInteger.TEN.pow(9)));
  }

  @Test
  void unranksTheLastCoveringOfAHugeSpace() {
    Shape shape = Shape.of(40, 40, 40, 40, 40);
    Space space = Space.of(shape);
    int[] blocks = {16, 8, 4, 2, 1};
    CoveringWalk walk =
        new CoveringWalk(shape, space, 0, blocks, space.coverings(5).subtract(BigInteger.ONE));
    assertThat(walk.parts[4]).containsExactly(39, 38, 37, 36);
    walk.next();
    assertThat(walk.tuples)
        .isEqualTo(new CoveringWalk(shape, space, 0, blocks, BigInteger.ZERO).tuples);
  }
}
