package org.monge.internal.array.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.structure.NearMonge;

class ExchangeTest {
  private static final Shape SHAPE = Shape.of(3, 4);

  @Test
  void agreesWithPlainArithmetic() {
    Random random = new Random(1);
    for (int i = 0; i < 400; i++) {
      check(NearMonge.any(SHAPE, random), random);
    }
  }

  @Test
  void isExactAtTheEdgesOfLongsAndDoubles() {
    long[] longs = {Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1, -1, 0, 1, 1L << 32};
    double[] doubles = {Double.MAX_VALUE, Double.MIN_VALUE, 0, 0.1, 0.2, 0.3, 1, 0x1p53, 1e300};
    String[] tolerances = {"0", "0", "1", "0.1", "5e-324", "1e-400", "1e19", "1e400", "3e-17"};
    Random random = new Random(2);
    for (int i = 0; i < 400; i++) {
      Algebra algebra = List.of(Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT).get(i % 5 % 3);
      boolean signed = algebra != Algebra.PRODUCT;
      long[] whole = new long[SHAPE.cells()];
      Arrays.setAll(whole, c -> longs[random.nextInt(7)] & (signed ? -1 : Long.MAX_VALUE));
      double[] binary = new double[SHAPE.cells()];
      Arrays.setAll(
          binary, c -> doubles[random.nextInt(9)] * (signed && random.nextBoolean() ? -1 : 1));
      CostArray array =
          i % 2 == 0 ? CostArray.of(SHAPE, whole) : CostArray.ofDoubles(SHAPE, binary);
      String tolerance = algebra == Algebra.SUM ? tolerances[random.nextInt(9)] : "0";
      check(new Problem(array, algebra, random.nextBoolean(), new BigDecimal(tolerance)), random);
    }
  }

  private static void check(Problem problem, Random random) {
    Exchange exchange = new Exchange(problem);
    for (int i = 0; i < 30; i++) {
      long[] c = random.ints(6, 0, SHAPE.cells()).asLongStream().toArray();
      Cost left = problem.total(c[0], c[1]);
      Cost right = problem.total(c[2], c[3]);
      assertThat(exchange.compare(c[0], c[1], c[2], c[3]))
          .isEqualTo(Integer.signum(problem.compare(left, right)));
      assertThat(exchange.exceeds(c[0], c[1], c[2], c[3])).isEqualTo(problem.exceeds(left, right));
      long[] first = Arrays.copyOfRange(c, 0, 3);
      long[] second = Arrays.copyOfRange(c, 3, 6);
      assertThat(exchange.exceeds(first, second))
          .isEqualTo(problem.exceeds(problem.total(first), problem.total(second)));
      if (exchange.strength(c[0], c[1], c[2], c[3]) >= 0
          && exchange.exceeds(c[2], c[4], c[3], c[5])) {
        assertThat(exchange.exceeds(c[0], c[4], c[1], c[5])).isTrue();
      }
    }
  }
}
