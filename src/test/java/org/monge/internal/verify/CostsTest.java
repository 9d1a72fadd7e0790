package org.monge.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.verify.keys.Costs;
import org.monge.testing.RandomProblems;

/** Holds the verifier's arithmetic against the recognizer's, on values at the edges of a long. */
class CostsTest {
  private static final List<List<String>> POOLS =
      List.of(
          List.of("0", "1", "2", "3", "-1"),
          List.of("9223372036854775807", "9223372036854775806", "-9223372036854775808", "0", "1"),
          List.of("72057594037927935", "72057594037927936", "36028797018963968", "1", "-1"),
          List.of("144115188075855871", "144115188075855872", "-144115188075855872", "1", "0"),
          List.of("0.1", "0.2", "0.3", "0.30000000000000004", "0.4", "0"),
          List.of("1e300", "-1e300", "2e300", "1", "2", "3", "0"),
          List.of("4.9e-324", "1e-323", "1.7e308", "-1.7e308", "0", "-0.0", "1"),
          List.of("1e-200", "2e-200", "1", "2", "4", "1.00000000000000000000000001", "0"),
          List.of("0", "0", "6", "4", "9", "0.5"));
  private static final List<String> TOLERANCES = List.of("0", "0.1", "1", "1e-17", "1e300");

  @Test
  void comparesAsThePlainArithmeticDoes() {
    Random random = new Random(3);
    for (int round = 0; round < 1500; round++) {
      Problem problem = draw(random, List.of(Algebra.values()).get(round % 4));
      Costs costs = new Costs(problem);
      for (int trial = 0; trial < 40; trial++) {
        int q = 1 + random.nextInt(problem.shape().axes());
        long[] left = random.ints(q, 0, problem.shape().cells()).asLongStream().toArray();
        long[] right = random.ints(q, 0, problem.shape().cells()).asLongStream().toArray();
        Cost a = problem.total(left);
        Cost b = problem.total(right);
        for (boolean tolerant : new boolean[] {false, true}) {
          assertThat(
                  q == 2
                      ? costs.exceeds(left[0], left[1], right[0], right[1], tolerant)
                      : costs.exceeds(left, right, tolerant))
              .as(() -> a + " against " + b + " in " + RandomProblems.describe(problem))
              .isEqualTo(tolerant ? problem.exceeds(a, b) : problem.compare(a, b) > 0);
        }
      }
    }
  }

  private static Problem draw(Random random, Algebra algebra) {
    String cells =
        List.of("3x4", "2x2x3", "2x1x2x1x2", "2x2x2x1x1x1x1x1x1x1x1x1").get(random.nextInt(4));
    Shape shape = Shape.parse(algebra == Algebra.LEX ? cells + "x3" : cells);
    boolean maximize = random.nextBoolean();
    List<String> pool = POOLS.get(random.nextInt(POOLS.size()));
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < shape.cells(); i++) {
      String text = pool.get(random.nextInt(pool.size()));
      texts.add(
          random.nextInt(15) == 0
              ? (maximize ? "-inf" : "inf")
              : algebra == Algebra.PRODUCT && text.startsWith("-") ? text.substring(1) : text);
    }
    CostArray array =
        random.nextBoolean()
            ? CostArray.parse(shape, texts)
            : CostArray.ofDoubles(
                shape,
                texts.stream()
                    .mapToDouble(text -> Double.parseDouble(text.replace("inf", "Infinity")))
                    .toArray());
    String tolerance = algebra == Algebra.SUM ? TOLERANCES.get(random.nextInt(5)) : "0";
    return new Problem(array, algebra, maximize, new BigDecimal(tolerance));
  }
}
