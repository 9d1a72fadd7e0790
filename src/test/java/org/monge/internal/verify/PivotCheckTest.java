package org.monge.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Certificate;
import org.monge.internal.certificate.Proof;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

/** Holds the keys, the bounds and the Monge shortcut against the plain reference. */
class PivotCheckTest {
  private static boolean passes(Problem problem, long[] alive, long pivot, boolean strict) {
    int[][] lists = new int[alive.length][];
    Arrays.setAll(lists, k -> BitSet.valueOf(new long[] {alive[k]}).stream().toArray());
    try {
      new PivotCheck(new Costs(problem), lists, pivot, Budget.unlimited()).require(strict);
      return true;
    } catch (Flaw flaw) {
      return false;
    }
  }

  @Test
  void judgesEachPivotAsTheReferenceDoes() {
    Random random = new Random(1);
    int[] seen = new int[3];
    for (int round = 0; round < 300; round++) {
      Problem problem = RandomProblems.next(random);
      Reference reference = new Reference(problem);
      long[] alive = reference.everything();
      if (problem.shape().diagonal() > 2 && random.nextBoolean()) {
        alive = reference.without(alive, random.nextInt(problem.shape().cells()));
      }
      for (long pivot : reference.cells(alive)) {
        boolean valid = reference.isValid(pivot, alive);
        boolean forced = valid && reference.isStrict(pivot, alive);
        assertThat(
                List.of(passes(problem, alive, pivot, false), passes(problem, alive, pivot, true)))
            .as(() -> pivot + " of " + RandomProblems.describe(problem))
            .containsExactly(valid, forced);
        seen[forced ? 2 : valid ? 1 : 0]++;
      }
    }
    assertThat(IntStream.of(seen)).allMatch(count -> count > 100);
  }

  /**
   * Raises tuples by one until the first cell is valid, so the last two arrays are at the limit.
   */
  @ParameterizedTest
  @CsvSource({"3x3x3, 120", "4x4x5, 40", "3x4x3x3, 24", "4x4x4x4, 6", "3x3x3x3x3, 6"})
  void findsTheLastViolatedLongCovering(String text, int rounds) {
    Shape shape = Shape.parse(text);
    Random random = new Random(shape.cells());
    int longOnes = 0;
    for (int round = 0; round < rounds; round++) {
      int dress = round % 6;
      long[] levels = random.longs(shape.cells(), 0, 4).toArray();
      for (int q = 2; q <= shape.diagonal() && q <= shape.axes(); q++) {
        for (long[] broken; (broken = violated(dressed(shape, levels, dress), q)) != null; ) {
          if (q > 2) {
            Problem problem = dressed(shape, levels, dress);
            assertThat(passes(problem, new Reference(problem).everything(), 0, false))
                .as(() -> RandomProblems.describe(problem))
                .isFalse();
            longOnes++;
          }
          levels[(int) broken[random.nextInt(q)]]++;
        }
      }
      Problem problem = dressed(shape, levels, dress);
      assertThat(passes(problem, new Reference(problem).everything(), 0, false))
          .as(() -> RandomProblems.describe(problem))
          .isTrue();
    }
    assertThat(longOnes).isPositive();
  }

  private static long[] violated(Problem problem, int q) {
    Reference reference = new Reference(problem);
    long[][] found = {null};
    reference.allCoverings(
        0,
        reference.everything(),
        covering -> {
          found[0] = covering.length == q && reference.isViolated(0, covering) ? covering : null;
          return found[0] == null;
        });
    return found[0];
  }

  /** Levels as points, as intervals too coarse to tell them apart, and in each algebra. */
  private static Problem dressed(Shape shape, long[] levels, int dress) {
    java.util.function.LongFunction<Stream<String>> entry =
        level ->
            switch (dress) {
              case 1 -> Stream.of(BigInteger.TEN.pow(30).add(BigInteger.valueOf(level)).toString());
              case 2 -> Stream.of(new BigDecimal("0.3").pow((int) level).toString());
              case 3 -> Stream.of("7", Long.toString(level));
              default -> Stream.of(Long.toString(level));
            };
    CostArray array =
        CostArray.parse(
            dress == 3 ? Shape.parse(shape + "x2") : shape,
            Arrays.stream(levels).boxed().flatMap(entry::apply).toList());
    return switch (dress) {
      case 2 -> new Problem(array, Algebra.PRODUCT, true);
      case 3 -> new Problem(array, Algebra.LEX, false);
      case 4 -> new Problem(array, Algebra.BOTTLENECK, false);
      case 5 -> new Problem(array, Algebra.SUM, false, new BigDecimal("1.5"));
      default -> new Problem(array, Algebra.SUM, false);
    };
  }

  @Test
  void judgesOrdersAsTheReferenceDoes() {
    Random random = new Random(2);
    int shortcuts = 0;
    for (int round = 0; round < 600; round++) {
      Shape shape = RandomProblems.shape(random);
      Problem problem =
          RandomProblems.next(random, shape, List.of(Algebra.values()).get(round % 4), false);
      Order order = Order.identity(shape);
      Certificate certificate = Certificate.of(problem, new Proof.Diagonal(order), Run.inline());
      assertThat(Checker.check(problem.array(), certificate, Run.inline()).status())
          .as(() -> RandomProblems.describe(problem))
          .isEqualTo(new Reference(problem).holds(order) ? "verified" : "rejected");
      shortcuts += MinorChecks.show(problem, order, Run.inline()) ? 1 : 0;
    }
    assertThat(shortcuts).isBetween(30, 500);
  }
}
