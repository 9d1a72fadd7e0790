package org.monge.internal.campaign;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.monge.Arcs;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.StoredSource;
import org.monge.internal.array.algebra.Problem;

/**
 * Draws trials. One depends on the seed and its number alone, so any can be run again by itself.
 */
final class Trials {
  private static final List<Algebra> ALGEBRAS =
      List.of(Algebra.SUM, Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT, Algebra.LEX);

  /** For d = 2 to 5, these are the longest side that brute force mostly ends on, and of all. */
  private static final int[] SMALL = {7, 4, 3, 3};

  private static final int[] LARGE = {70, 18, 7, 4};

  /** A product takes no higher power than this, to stay within the limit on digits. */
  private static final int MOST_POWER = 300;

  private final Random random;
  private final Algebra algebra;
  private final boolean maximize;
  private final Shape shape;

  private Trials(Random random) {
    this.random = random;
    this.algebra = pick(ALGEBRAS);
    this.maximize = random.nextInt(3) == 0;
    int d = pick(List.of(2, 2, 2, 3, 3, 3, 3, 4, 4, 5));
    int small = SMALL[d - 2];
    int n =
        random.nextInt(6) == 0
            ? small + 1 + random.nextInt(1 + random.nextInt(LARGE[d - 2] - small))
            : random.nextInt(3) > 0 ? small : 1 + random.nextInt(small);
    boolean cubic = random.nextInt(3) > 0;
    this.shape =
        Shape.of(random.ints(d, -1, 2).map(more -> cubic ? n : Math.max(1, n + more)).toArray());
  }

  static Trial draw(long seed, int number) {
    long mixed = new SplittableRandom(new SplittableRandom(seed).nextLong() + number).nextLong();
    return new Trials(new Random(mixed)).draw();
  }

  private Trial draw() {
    BigDecimal unit = unit();
    CostSource array = store(algebra == Algebra.PRODUCT ? powers() : multiples(unit));
    BigDecimal tolerance = BigDecimal.ZERO;
    if (algebra == Algebra.SUM && random.nextInt(4) == 0) {
      tolerance =
          array.encoding() instanceof Encoding.Binary && random.nextBoolean()
              ? Problem.autoTolerance(CostArray.of(array))
              : unit.multiply(new BigDecimal(pick(List.of("0.5", "1", "1", "2.5"))));
    }
    Problem problem = new Problem(CostArray.of(array), algebra, maximize, tolerance);
    if (random.nextInt(8) > 0) {
      problem =
          problem.select(
              IntStream.of(shape.sizes()).mapToObj(this::shuffled).toArray(int[][]::new));
    }
    // The whole graph has about cells^q coverings, so it is for small arrays.
    double coverings = Math.pow(shape.cells(), Math.min(shape.axes(), shape.diagonal()));
    Arcs arcs = coverings < 1e6 && random.nextInt(3) == 0 ? Arcs.ALL : Arcs.NEEDED;
    Property property = Property.WEAK_MONGE;
    if (arcs == Arcs.NEEDED && shape.cells() <= (shape.axes() == 2 ? 400 : 81)) {
      property =
          random.nextInt(4) > 0 ? property : pick(List.of(Property.MONGE, Property.SEQUENCE));
    }
    return new Trial(problem, property, arcs, random.nextInt(10) == 0 ? 3 : 1);
  }

  /** Returns what one level is worth: mostly 1, else a decimal or a size that nearly overflows. */
  private BigDecimal unit() {
    return switch (random.nextInt(6)) {
      case 0 -> new BigDecimal(pick(List.of("0.1", "0.25", "3e-40")));
      case 1 -> BigDecimal.valueOf(2).pow(pick(List.of(8, 22, 26, 50, 56, 60)) + random.nextInt(6));
      default -> BigDecimal.ONE;
    };
  }

  private BigDecimal[] multiples(BigDecimal unit) {
    int width = algebra == Algebra.LEX ? 1 + random.nextInt(3) : 1;
    BigDecimal[] values = new BigDecimal[shape.cells() * width];
    for (int j = 0; j < width; j++) {
      long[] levels = new TiedPatterns(random, shape, algebra == Algebra.BOTTLENECK).draw();
      BigDecimal[] constants = constants();
      for (int cell = 0; cell < levels.length; cell++) {
        BigDecimal value = unit.multiply(BigDecimal.valueOf(levels[cell])).add(constants[cell]);
        values[cell * width + j] = maximize ? value.negate() : value;
      }
    }
    // Some cells get a sentinel, or a nudge that a wide unit hides from rounded arithmetic.
    for (int left = random.nextInt(6) == 0 ? 1 + random.nextInt(3) : 0; left > 0; left--) {
      int i = random.nextInt(values.length);
      values[i] =
          random.nextBoolean()
              ? values[i].add(BigDecimal.ONE)
              : new BigDecimal(maximize ? "-1e300" : "1e300");
    }
    return values;
  }

  /** Returns for each cell a sum of one constant for each slice, which changes no sum's verdict. */
  private BigDecimal[] constants() {
    BigDecimal[] totals = new BigDecimal[shape.cells()];
    Arrays.fill(totals, BigDecimal.ZERO);
    int bits = algebra == Algebra.BOTTLENECK ? 0 : pick(List.of(0, 0, 3, 20, 61, 80));
    for (int k = 0; bits > 0 && k < shape.axes(); k++) {
      List<BigDecimal> constants =
          Stream.generate(() -> new BigDecimal(new BigInteger(bits, random)))
              .limit(shape.size(k))
              .toList();
      for (int cell = 0; cell < totals.length; cell++) {
        totals[cell] = totals[cell].add(constants.get(shape.index(cell, k)));
      }
    }
    return totals;
  }

  private BigDecimal[] powers() {
    long[] levels = new TiedPatterns(random, shape, false).draw();
    String ratio = pick(maximize ? List.of("0.5", "0.9") : List.of("2", "1.1", "3"));
    boolean zeros = random.nextInt(3) == 0;
    return LongStream.of(levels)
        .mapToObj(
            level ->
                zeros && random.nextInt(12) == 0
                    ? BigDecimal.ZERO
                    : new BigDecimal(ratio).pow((int) Math.min(level, MOST_POWER)))
        .toArray(BigDecimal[]::new);
  }

  /** Forbids no cell, random ones or those far from the diagonal; stores decimals or floats. */
  private CostSource store(BigDecimal[] values) {
    int width = values.length / shape.cells();
    int holes = random.nextInt(8);
    int band = 1 + random.nextInt(shape.diagonal());
    BitSet forbidden = new BitSet();
    for (int cell = 0; holes < 2 && cell < shape.cells(); cell++) {
      int[] x = IntStream.of(shape.indices(cell)).sorted().toArray();
      if (holes == 0 ? random.nextInt(4 * band) == 0 : x[x.length - 1] - x[0] > band) {
        forbidden.set(cell * width + random.nextInt(width));
      }
    }
    Shape whole = algebra == Algebra.LEX ? Shape.parse(shape + "x" + width) : shape;
    if (random.nextInt(5) == 0) {
      double[] floats = Stream.of(values).mapToDouble(BigDecimal::doubleValue).toArray();
      forbidden.stream()
          .forEach(i -> floats[i] = maximize ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      return CostArray.ofDoubles(whole, floats).source();
    }
    forbidden.stream().forEach(i -> values[i] = BigDecimal.ZERO);
    BitSet none = new BitSet();
    return new StoredSource(
        whole,
        new DecimalBlock(values, maximize ? none : forbidden, maximize ? forbidden : none)
            .narrowed());
  }

  private int[] shuffled(int size) {
    List<Integer> indices = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(indices, random);
    return indices.stream().mapToInt(Integer::intValue).toArray();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
