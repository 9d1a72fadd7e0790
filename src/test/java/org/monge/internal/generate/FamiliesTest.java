package org.monge.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Dice;
import org.monge.testing.ArrayWords;
import org.monge.testing.Reference;

class FamiliesTest {
  private static final List<String> SHAPES =
      List.of("7x7", "3x8", "1x4", "5x5x5", "5x3x4", "3x3x3x3", "2x3x2x2x3");

  private static Problem problem(String family, String shape, long seed, boolean shuffle) {
    Recipe recipe = Recipe.of(family, Shape.parse(shape), seed, shuffle);
    return new Problem(recipe.generate(), recipe.family().algebra(), false);
  }

  private static int spread(int[] cell) {
    return Arrays.stream(cell).max().orElseThrow() - Arrays.stream(cell).min().orElseThrow();
  }

  private static boolean isMonge(Problem problem) {
    Shape shape = problem.shape();
    for (int a = 0; a < shape.cells(); a++) {
      for (int b = 0; b < a; b++) {
        int low = 0;
        for (int k = 0; k < shape.axes(); k++) {
          low += Math.min(shape.index(a, k), shape.index(b, k)) * shape.stride(k);
        }
        if (problem.exceeds(problem.total(low, a + b - low), problem.total(a, b))) {
          return false;
        }
      }
    }
    return true;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "monge",
        "noisy-monge",
        "banded",
        "banded-forbidden",
        "planted",
        "ties",
        "bottleneck"
      })
  void yesFamiliesAreWeakMongeAsTheyStand(String family) {
    for (String shape : SHAPES) {
      for (int seed = 0; seed < 3; seed++) {
        Problem problem = problem(family, shape, seed, false);
        assertThat(new Reference(problem).holds(Order.identity(problem.shape())))
            .as("%s, seed %d", shape, seed)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "monge,true", "noisy-monge,true", "ties,true",
    "banded,false", "planted,false", "bottleneck,false"
  })
  void onlySomeAreMonge(String family, boolean monge) {
    assertThat(isMonge(problem(family, "9x9", 1, false))).isEqualTo(monge);
    assertThat(isMonge(problem(family, "5x6x5", 2, false))).isEqualTo(monge);
  }

  @Test
  void lateNoPeelsUpToItsCorner() {
    for (String shape : List.of("4x4", "7x7", "5x5x5")) {
      for (int seed = 0; seed < 5; seed++) {
        Problem problem = problem("late-no", shape, seed, false);
        Reference reference = new Reference(problem);
        long[] alive = reference.everything();
        List<Cell> diagonal = Order.identity(problem.shape()).diagonal();
        for (Cell cell : diagonal.subList(0, diagonal.size() - 4)) {
          int pivot = problem.shape().offset(cell.indices());
          assertThat(reference.isValid(pivot, alive)).isTrue();
          alive = reference.without(alive, pivot);
        }
        long[] corner = alive;
        assertThat(Arrays.stream(reference.cells(corner)))
            .noneMatch(cell -> reference.isValid(cell, corner));
        assertThat(reference.isPermutedWeakMonge()).isFalse();
      }
    }
  }

  @Test
  void lateNoServesManyAxesAndRefusesOtherShapes() {
    assertThat(problem("late-no", "4x4x4x4x4x4x4x4", 1, true).shape().cells()).isEqualTo(65_536);
    for (String shape : List.of("3x3", "5x6")) {
      assertThatThrownBy(() -> problem("late-no", shape, 1, false))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(shape);
    }
  }

  @Test
  void shuffleHidesTheOrderAndKeepsTheOptimum() {
    Reference plain = new Reference(problem("banded-forbidden", "5x4x5", 3, false));
    Problem shuffled = problem("banded-forbidden", "5x4x5", 3, true);
    Reference hidden = new Reference(shuffled);
    assertThat(hidden.holds(Order.identity(shuffled.shape()))).isFalse();
    assertThat(hidden.isPermutedWeakMonge()).isTrue();
    assertThat(hidden.optimum()).isEqualTo(plain.optimum());
  }

  @Test
  void forbiddenCellsAreThoseAboveThe80thPercentileOfSpread() {
    Problem banded = problem("banded", "10x9x10", 1, false);
    Problem holed = problem("banded-forbidden", "10x9x10", 1, false);
    Shape shape = holed.shape();
    int[] spreads = IntStream.range(0, shape.cells()).map(c -> spread(shape.indices(c))).toArray();
    int limit = Arrays.stream(spreads).sorted().toArray()[(int) (0.8 * (spreads.length - 1))];
    assertThat(holed.hasForbidden()).isTrue();
    for (int cell = 0; cell < spreads.length; cell++) {
      assertThat(holed.cost(cell))
          .isEqualTo(spreads[cell] > limit ? new Cost.Infinite(false) : banded.cost(cell));
    }
  }

  @Test
  void noiseAddsUpToAHundredTimesItsValueToTheSameArray() {
    Family family = Families.named("noisy-monge");
    Shape shape = Shape.of(50, 50);
    Entries calm =
        new Recipe(family, shape, 4, BigDecimal.ZERO, true).generate().source().entries();
    Entries noisy =
        new Recipe(family, shape, 4, new BigDecimal("0.25"), true).generate().source().entries();
    var added =
        IntStream.range(0, shape.cells())
            .map(c -> noisy.decimal(c).subtract(calm.decimal(c)).intValueExact())
            .summaryStatistics();
    assertThat(List.of(added.getMin(), added.getMax())).containsExactly(0, 25);
    for (String noise : List.of("-1", "0.001", "1e13", "1e-999999999")) {
      assertThatThrownBy(() -> new Recipe(family, shape, 1, new BigDecimal(noise), false))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void diceAreSplitMix64() {
    SplittableRandom jdk = new SplittableRandom(42);
    Dice dice = new Dice(42);
    for (int i = 0; i < 100; i++) {
      assertThat(dice.below(1L << 40)).isEqualTo(jdk.nextLong() >>> 24);
    }
  }

  /** People cite arrays by family and seed, so these figures must never change. */
  @ParameterizedTest
  @CsvSource({
    "monge,1741707720",
    "noisy-monge,698822078",
    "banded,401275833",
    "banded-forbidden,-821548427",
    "planted,-1292421952",
    "ties,-75727959",
    "late-no,-1477508885",
    "bottleneck,1865881298",
    "random,-275730693"
  })
  void aSeedGivesTheReleasedArray(String family, int hash) {
    CostArray array = problem(family, "6x6x6", 7, true).array();
    assertThat(Arrays.hashCode(ArrayWords.of(array))).isEqualTo(hash);
  }
}
