package org.monge.internal.kernel.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class DiagonalCheckTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 400);
  private static final Algebra[] ALGEBRAS = {
    Algebra.SUM, Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT, Algebra.LEX
  };

  private static int[][] given(Shape shape) {
    return IntStream.range(0, shape.axes())
        .mapToObj(Order.identity(shape)::permutation)
        .toArray(int[][]::new);
  }

  /** The labels that the parts of a check find. */
  private static List<Label> labels(Problem problem, Lanes lanes, int steps, int parts) {
    Costs costs = new Costs(problem, Run.inline(), lanes);
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                DiagonalCheck.firstLabel(
                    costs,
                    given(problem.shape()),
                    steps,
                    part,
                    parts,
                    Budget.unlimited(),
                    pivot -> {}))
        .filter(Objects::nonNull)
        .toList();
  }

  private static void assertFirstPivot(Problem problem, boolean valid, Random random) {
    List<Label> labels =
        labels(
            problem,
            random.nextBoolean() ? Lanes.vector() : Lanes.SCALAR,
            1,
            1 + random.nextInt(3));
    assertThat(labels.isEmpty()).as(() -> RandomProblems.describe(problem)).isEqualTo(valid);
    for (Label label : labels) {
      assertThat(new Reference(problem).isViolated(0, label.covering())).isTrue();
    }
  }

  @Test
  void agreesWithTheReferenceOnWholeDiagonals() {
    Random random = new Random(41);
    for (int round = 0; round < ROUNDS; round++) {
      Shape shape =
          round % 8 == 0
              ? Shape.of(3, 3, 18)
              : round % 20 == 1 ? Shape.of(4, 4, 4, 4) : RandomProblems.shape(random);
      Problem problem =
          RandomProblems.next(random, shape, ALGEBRAS[random.nextInt(ALGEBRAS.length)], false);
      if (shape.diagonal() > 1) {
        List<Label> labels =
            labels(
                problem,
                round % 2 == 0 ? Lanes.vector() : Lanes.SCALAR,
                shape.diagonal() - 1,
                1 + random.nextInt(3));
        assertThat(labels.isEmpty())
            .as(() -> RandomProblems.describe(problem))
            .isEqualTo(new Reference(problem).holds(Order.identity(shape)));
      }
    }
  }

  @Test
  void callsAPivotStrictOnlyIfItIs() {
    Random random = new Random(46);
    int strict = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Problem problem =
          RandomProblems.next(
              random,
              Shape.of(3, 2 + round % 2, 3),
              round % 3 == 0 ? ALGEBRAS[round % ALGEBRAS.length] : Algebra.SUM,
              false);
      List<Long> told = new ArrayList<>();
      DiagonalCheck.firstLabel(
          new Costs(problem, Run.inline()),
          given(problem.shape()),
          1,
          0,
          1,
          Budget.unlimited(),
          told::add);
      Reference reference = new Reference(problem);
      assertThat(told).allMatch(pivot -> reference.isStrict(pivot, reference.everything()));
      strict += told.size();
    }
    assertThat(strict).isGreaterThan(ROUNDS / 20);
  }

  /** Small integers as costs of an algebra, in an order-preserving way; negative is forbidden. */
  private static Problem inAlgebra(
      Algebra algebra, Shape shape, long[] levels, BigDecimal unit, boolean tolerant) {
    List<String> entries = new ArrayList<>();
    for (long level : levels) {
      if (algebra == Algebra.LEX) {
        entries.add("7");
      }
      entries.add(
          level < 0
              ? "inf"
              : (algebra == Algebra.PRODUCT
                      ? new BigDecimal(3).pow((int) level)
                      : unit.multiply(BigDecimal.valueOf(level)))
                  .toString());
    }
    return new Problem(
        CostArray.parse(algebra == Algebra.LEX ? Shape.parse(shape + "x2") : shape, entries),
        algebra,
        false,
        tolerant && algebra == Algebra.SUM ? unit : BigDecimal.ZERO);
  }

  private static int zeros(Shape shape, int cell) {
    return IntStream.range(0, shape.axes()).map(k -> shape.index(cell, k) == 0 ? 1 << k : 0).sum();
  }

  @Test
  void isExactWhereOnlyOneSplitOfThreeOrMoreBlocksDecides() {
    Random random = new Random(42);
    String[] shapes = {
      "3x3x3", "4x4x4", "4x3x5", "5x5x5", "4x4x4", "3x3x3x3", "3x4x3x3", "3x3x3x3x3", "4x4x4x4"
    };
    int atLimit = 0;
    for (int round = 0; round < ROUNDS / 2; round++) {
      Shape shape =
          Shape.parse(shapes[random.nextInt(round % 4 == 0 ? shapes.length : shapes.length - 2)]);
      List<int[]> splits = Splits.of(shape.axes(), Math.min(shape.axes(), shape.diagonal()));
      int[] blocks = splits.get(random.nextInt(splits.size()));
      Algebra algebra = ALGEBRAS[random.nextInt(ALGEBRAS.length)];
      BigDecimal unit =
          new BigDecimal(
              BigInteger.ONE
                  .shiftLeft(random.nextBoolean() ? 0 : random.nextInt(70))
                  .add(BigInteger.valueOf(random.nextInt(2))));
      boolean tolerant = random.nextInt(4) == 0;
      int range = 2 + random.nextInt(8);
      int holes = random.nextInt(4) == 0 ? 12 : Integer.MAX_VALUE;
      long[] levels = new long[shape.cells()];
      for (int cell = 0; cell < levels.length; cell++) {
        int zeros = zeros(shape, cell);
        boolean decides = Arrays.stream(blocks).anyMatch(block -> block == zeros);
        levels[cell] =
            zeros == 0 ? random.nextInt(range) : decides ? range / 2 + random.nextInt(range) : 120;
        levels[cell] = random.nextInt(holes) == 0 && decides ? -1 : levels[cell];
      }
      // The least pivot that is not valid, by bisection on the reference.
      int low = 0;
      for (int high = 64; low < high; ) {
        levels[0] = (low + (long) high) / 2;
        Reference reference = new Reference(inAlgebra(algebra, shape, levels, unit, tolerant));
        if (reference.isValid(0, reference.everything())) {
          low = (int) levels[0] + 1;
        } else {
          high = (int) levels[0];
        }
      }
      for (int level = Math.max(0, low - 1); level <= Math.min(low, 63); level++) {
        levels[0] = level;
        assertFirstPivot(inAlgebra(algebra, shape, levels, unit, tolerant), level < low, random);
        atLimit += level < low ? 1 : 0;
      }
    }
    assertThat(atLimit).isGreaterThan(ROUNDS / 4);
  }

  @ParameterizedTest
  @CsvSource({"4,4", "5,4", "5,5"})
  void findsTheOneViolatedCoveringOfManyTuples(int d, int q) {
    Random random = new Random(43);
    Shape shape = Shape.parse(String.join("x", Collections.nCopies(d, Integer.toString(q))));
    List<int[]> splits = Splits.of(d, q);
    int[] blocks = splits.get(random.nextInt(splits.size()));
    long[] levels =
        IntStream.range(0, shape.cells())
            .mapToLong(cell -> zeros(shape, cell) == 0 ? 0 : 100)
            .toArray();
    long[] covering = new long[q];
    for (int k = 0; k < d; k++) {
      int[] others = RandomProblems.order(random, Shape.of(q - 1, 1)).permutation(0);
      for (int l = 0, next = 0; l < q; l++) {
        covering[l] += Splits.holds(blocks[l], k) ? 0 : (1 + others[next++]) * shape.stride(k);
      }
    }
    Arrays.stream(covering).forEach(tuple -> levels[(int) tuple] = 1);
    levels[0] = q;
    assertThat(
            labels(
                new Problem(CostArray.of(shape, levels), Algebra.SUM, false), Lanes.SCALAR, 1, 1))
        .isEmpty();
    levels[0] = q + 1L;
    assertThat(
            labels(
                new Problem(CostArray.of(shape, levels), Algebra.SUM, false), Lanes.SCALAR, 1, 1))
        .containsExactly(new Label(0, covering));
  }

  /** The tight family is what sends the search to the ranking of last tuples. */
  @Test
  void isExactWhereNoPairIsCleared() {
    Random random = new Random(44);
    int valid = 0;
    for (int round = 0; round < ROUNDS / 5; round++) {
      Shape shape = Shape.of(6, 6, 6);
      Algebra algebra = round % 4 == 0 ? Algebra.BOTTLENECK : Algebra.SUM;
      long[] levels = new long[shape.cells()];
      int rare = 3 + random.nextInt(6);
      Arrays.setAll(
          levels,
          cell ->
              Integer.bitCount(zeros(shape, cell)) == 2
                  ? 9
                  : zeros(shape, cell) == 0 && random.nextInt(rare) == 0 ? 3 : 1);
      levels[0] = algebra == Algebra.SUM ? random.nextInt(8) / 7 : 1;
      if (algebra == Algebra.BOTTLENECK) {
        Arrays.setAll(levels, cell -> levels[cell] == 3 && random.nextBoolean() ? 1 : levels[cell]);
      } else {
        Arrays.setAll(
            levels,
            cell ->
                Integer.bitCount(zeros(shape, cell)) == 1 && random.nextInt(3) > 0
                    ? 2
                    : levels[cell]);
        Arrays.setAll(levels, cell -> levels[cell] == 3 ? 4 : levels[cell]);
      }
      Problem problem = inAlgebra(algebra, shape, levels, BigDecimal.ONE, false);
      Reference reference = new Reference(problem);
      boolean expected = reference.isValid(0, reference.everything());
      assertFirstPivot(problem, expected, random);
      valid += expected ? 1 : 0;
    }
    assertThat(valid).isBetween(ROUNDS / 50, ROUNDS / 5 - ROUNDS / 50);
  }
}
