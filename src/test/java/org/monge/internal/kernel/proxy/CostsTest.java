package org.monge.internal.kernel.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;
import org.monge.testing.RandomProblems;

class CostsTest {
  private static void assertExact(Problem problem, Random random) {
    Costs costs = new Costs(problem, Run.inline());
    Shape shape = problem.shape();
    for (int trial = 0; trial < 120; trial++) {
      // Two ways to group the same indices, as in every inequality.
      long[] left =
          random
              .ints(2 + random.nextInt(shape.axes() - 1), 0, shape.cells())
              .asLongStream()
              .toArray();
      long[] right = new long[left.length];
      for (int k = 0; k < shape.axes(); k++) {
        int turn = random.nextInt(left.length);
        for (int l = 0; l < left.length; l++) {
          right[l] += shape.index(left[(l + turn) % left.length], k) * shape.longStride(k);
        }
      }
      boolean exceeds = problem.exceeds(problem.total(left), problem.total(right));
      Supplier<String> about =
          () -> Arrays.toString(left) + Arrays.toString(right) + RandomProblems.describe(problem);
      assertThat(costs.exceeds(left, right)).as(about).isEqualTo(exceeds);
      assertThat(costs.isWorse(left, right))
          .as(about)
          .isEqualTo(problem.compare(problem.total(left), problem.total(right)) > 0);
      if (left.length == 2) {
        assertThat(costs.exceeds(left[0], left[1], right[0], right[1]))
            .as(about)
            .isEqualTo(exceeds);
      }
    }
  }

  @Test
  void decidesInequalitiesAsTheAlgebraDoes() {
    Random random = new Random(31);
    for (int round = 0; round < 500; round++) {
      assertExact(RandomProblems.next(random), random);
    }
  }

  @Test
  void isExactAtTheEdgesOfEveryNumberType() {
    Random random = new Random(32);
    double[] floats = {
      0.0,
      -0.0,
      Double.MIN_VALUE,
      2 * Double.MIN_VALUE,
      Double.MIN_NORMAL,
      0.1,
      0.2,
      0.3,
      1,
      Math.nextUp(1.0),
      0x1p53,
      1e300,
      Double.MAX_VALUE
    };
    for (int round = 0; round < 600; round++) {
      Shape shape = RandomProblems.shape(random);
      Algebra algebra =
          new Algebra[] {Algebra.SUM, Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT}
              [random.nextInt(4)];
      long sign = algebra == Algebra.PRODUCT ? 1 : -1;
      long edge = (1L << (20 + random.nextInt(44))) - 1;
      long[] wholes = {
        0, 1, edge, edge - 1, sign * edge, algebra == Algebra.PRODUCT ? 2 : -edge - 1
      };
      int from = random.nextInt(floats.length - 2);
      int span = 2 + random.nextInt(floats.length - from - 1);
      CostArray array =
          random.nextBoolean()
              ? CostArray.of(
                  shape,
                  random.ints(shape.cells(), 0, wholes.length).mapToLong(i -> wholes[i]).toArray())
              : CostArray.ofDoubles(
                  shape,
                  random
                      .ints(shape.cells(), from, from + span)
                      .mapToDouble(i -> floats[i] * (random.nextInt(5) == 0 ? sign : 1))
                      .toArray());
      assertExact(new Problem(array, algebra, random.nextBoolean()), random);
    }
  }

  @Test
  void takesTheNarrowLanesWhenSliceConstantsOrASentinelAreAllThatIsWide() {
    Shape shape = Shape.of(2, 2);
    for (List<String> entries :
        List.of(
            List.of("1", "5", "1000000000000000000000002", "1000000000000000000000001"),
            List.of("1e300", "1", "2", "4"))) {
      assertThat(
              new Costs(
                      new Problem(CostArray.parse(shape, entries), Algebra.SUM, false),
                      Run.inline())
                  .bits())
          .isEqualTo(32);
    }
    assertThat(
            new Costs(
                    new Problem(CostArray.of(shape, 1L << 40, 0, 1, 3), Algebra.SUM, false),
                    Run.inline())
                .bits())
        .isEqualTo(64);
  }
}
