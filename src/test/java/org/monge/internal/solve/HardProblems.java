package org.monge.internal.solve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;

/** Seeded problems with no structure, whose values are made to trip an inexact solver. */
public final class HardProblems {
  private static final int KINDS = 10;

  private HardProblems() {}

  public static Shape shape(Random random) {
    int d = 2 + random.nextInt(5) / 2;
    int n = 1 + random.nextInt(d == 2 ? 7 : d == 3 ? 5 : 3);
    boolean cubic = random.nextBoolean();
    return Shape.of(IntStream.range(0, d).map(k -> cubic ? n : n + random.nextInt(3)).toArray());
  }

  public static Problem next(Random random, Shape shape, Algebra algebra) {
    boolean maximize = random.nextBoolean();
    int kind = random.nextInt(KINDS);
    int holes = random.nextInt(3) > 0 ? 0 : 1 + random.nextInt(7);
    Shape whole = algebra == Algebra.LEX ? Shape.parse(shape + "x3") : shape;
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < whole.cells(); i++) {
      BigDecimal value = value(random, kind);
      boolean forbidden = random.nextInt(algebra == Algebra.LEX ? 30 : 10) < holes;
      String number = (algebra == Algebra.PRODUCT ? value.abs() : value).toString();
      texts.add(forbidden ? (maximize ? "-inf" : "inf") : number);
    }
    double[] floats =
        texts.stream().mapToDouble(t -> Double.parseDouble(t.replace("inf", "Infinity"))).toArray();
    CostArray array =
        random.nextInt(3) == 0 ? CostArray.ofDoubles(whole, floats) : CostArray.parse(whole, texts);
    return new Problem(array, algebra, maximize);
  }

  private static BigDecimal value(Random random, int kind) {
    BigDecimal small = BigDecimal.valueOf(random.nextInt(7) - 2);
    return switch (kind) {
      case 0 -> small;
      case 1 -> BigDecimal.valueOf(random.nextInt(1000));
      case 2 -> BigDecimal.valueOf(1 + random.nextInt(9), 1);
      case 3 -> BigDecimal.valueOf(random.nextLong());
      case 4 ->
          BigDecimal.valueOf(
              random.nextBoolean()
                  ? Long.MIN_VALUE + random.nextInt(4)
                  : Long.MAX_VALUE - random.nextInt(4));
      case 5 -> random.nextInt(3) > 0 ? new BigDecimal("1e300") : small;
      case 6 -> new BigDecimal(Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
      // Ties in the leading digits, so that only the last ones decide.
      case 7 ->
          new BigDecimal("1234567890123456789012345678901")
              .multiply(BigDecimal.valueOf(1 + random.nextInt(5)))
              .add(small);
      case 8 -> BigDecimal.valueOf((1L << 40) * (1 + random.nextInt(3)) + random.nextInt(1 << 14));
      default ->
          new BigDecimal(Double.MIN_VALUE * random.nextInt(9) + (random.nextInt(9) == 0 ? 1 : 0));
    };
  }
}
