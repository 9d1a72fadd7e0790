package org.monge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.result.Recognition;
import org.monge.result.Stats;
import org.monge.testing.RandomProblems;

class MapDataTest {
  private static final int N = 8;
  private static final Shape SHAPE = Shape.of(N, N);

  private static int[] shades(Problem problem) {
    Recognition yes =
        new Recognition.Yes(
            Order.identity(problem.shape()), Optional.empty(), List.of(), Stats.NONE);
    MapData data = new MapData(problem, Finding.of(problem, Property.WEAK_MONGE, yes));
    assertThat(data.describe(false) + data.describe(true)).doesNotContain("NaN");
    return IntStream.range(0, problem.shape().cells()).map(data::shade).toArray();
  }

  /** The squared distance from the diagonal, under large slice constants. */
  private static int entry(int cell) {
    int gap = cell / N - cell % N;
    return gap * gap + 1000 * (cell / N * 5 % N) + 700 * (cell % N * 3 % N);
  }

  private static CostArray array(IntFunction<String> entry) {
    return CostArray.parse(SHAPE, IntStream.range(0, N * N).mapToObj(entry).toList());
  }

  private static void assertValley(int[] shades, int... except) {
    for (int cell = 0; cell < shades.length; cell++) {
      double gap = (cell / N - cell % N) / (N - 1.0);
      if (Arrays.binarySearch(except, cell) < 0) {
        assertThat((double) shades[cell])
            .as("cell %d", cell)
            .isCloseTo(MapData.WORST * gap * gap, within(1.0));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,4611686018427387904", "1e-400,0", "1e400,1e430", "0.001,-5"})
  void constantsGoWhateverTheMagnitude(BigDecimal unit, BigDecimal offset) {
    CostArray array =
        array(cell -> unit.multiply(BigDecimal.valueOf(entry(cell))).add(offset).toString());
    assertValley(shades(new Problem(array, Algebra.SUM, false)));
  }

  @Test
  void darkIsBetterInEveryAdditiveAlgebra() {
    double[] negated = IntStream.range(0, N * N).mapToDouble(cell -> -entry(cell) / 3.0).toArray();
    assertValley(shades(new Problem(CostArray.ofDoubles(SHAPE, negated), Algebra.SUM, true)));
    double[] powers = Arrays.stream(negated).map(x -> Math.exp(-x / 100)).toArray();
    assertValley(shades(new Problem(CostArray.ofDoubles(SHAPE, powers), Algebra.PRODUCT, false)));
    long[] pairs =
        LongStream.range(0, 2 * N * N).map(i -> i % 2 > 0 ? i : entry((int) i / 2)).toArray();
    assertValley(shades(new Problem(CostArray.of(Shape.of(N, N, 2), pairs), Algebra.LEX, false)));
  }

  @Test
  void sentinelsAndForbiddenCellsLeaveTheOthersAlone() {
    int upper = 2;
    int lower = 2 * N;
    CostArray array = array(c -> c == upper ? "1e300" : c == lower ? "inf" : "" + entry(c));
    int[] shades = shades(new Problem(array, Algebra.SUM, false));
    assertThat(shades[upper]).isEqualTo(MapData.WORST);
    assertThat(shades[lower]).isEqualTo(MapData.FORBIDDEN);
    assertValley(shades, upper, lower);
  }

  @Test
  void bottleneckKeepsItsConstants() {
    CostArray array = CostArray.of(new long[][] {{0, 0}, {5, 5}});
    assertThat(shades(new Problem(array, Algebra.BOTTLENECK, false)))
        .containsExactly(0, 0, MapData.WORST, MapData.WORST);
    assertThat(shades(new Problem(array, Algebra.SUM, false))).containsOnly(0);
  }

  @Test
  void justTheForbiddenCellsGetTheirShade() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Problem problem = RandomProblems.next(random);
      int[] shades = shades(problem);
      for (int cell = 0; cell < shades.length; cell++) {
        assertThat(shades[cell] == MapData.FORBIDDEN).isEqualTo(problem.isForbidden(cell));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3000x3000,0,500",
    "200x200x200,2,200",
    "2x900x900,0,2",
    "1x1000000000,0,1",
    "4x4x4x4x4x4x4x4x4x4x4x4,2,3"
  })
  void largeArraysAreThinned(String shape, int firstAxis, int firstCount) {
    Sample sample = new Sample(Shape.parse(shape));
    assertThat(sample.isWhole()).isFalse();
    assertThat(sample.positions(sample.axes().get(0))).hasSize(firstCount).doesNotHaveDuplicates();
    assertThat(sample.axes().get(0)).isEqualTo(firstAxis);
  }
}
