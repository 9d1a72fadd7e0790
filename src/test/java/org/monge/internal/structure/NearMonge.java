package org.monge.internal.structure;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Semigroup;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.testing.RandomProblems;

/** Seeded problems on both sides of the border of Monge, heavy in ties. */
public final class NearMonge {
  /** Shapes on which brute force is quick. */
  public static final List<Shape> SMALL =
      Stream.of("1x3", "2x4", "3x3", "4x3", "4x4", "2x2x2", "2x3x2", "3x1x3", "3x3x2", "2x2x2x2")
          .map(Shape::parse)
          .toList();

  private NearMonge() {}

  /** A Monge array: sparse steps down on random orthants, plus slice constants. */
  public static long[] sums(Shape shape, Random random) {
    long[] values = new long[shape.cells()];
    for (int terms = random.nextInt(2 * shape.size(0) + 3); terms > 0; terms--) {
      int[] corner = shape.indices(random.nextInt(shape.cells()));
      int skipped = random.ints(2, 0, 1 << shape.axes()).reduce(-1, (a, b) -> a & b);
      boolean upward = random.nextBoolean();
      for (int cell = 0; cell < values.length; cell++) {
        boolean inside = true;
        for (int k = 0; k < corner.length; k++) {
          inside &= (skipped >> k & 1) == 1 || (shape.index(cell, k) >= corner[k]) == upward;
        }
        values[cell] -= inside ? 1 : 0;
      }
    }
    for (int k = 0; k < shape.axes(); k++) {
      long[] constants = random.longs(shape.size(k), 0, 3).toArray();
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] += constants[shape.index(cell, k)];
      }
    }
    return values;
  }

  /** The spread of points on a line, one for each index. Its level sets are sublattices. */
  public static long[] spreads(Shape shape, int range, Random random) {
    long[][] points = new long[shape.axes()][];
    Arrays.setAll(points, k -> random.longs(shape.size(k), 0, range).sorted().toArray());
    long[] values = new long[shape.cells()];
    for (int cell = 0; cell < values.length; cell++) {
      long least = range;
      long most = 0;
      for (int k = 0; k < points.length; k++) {
        least = Math.min(least, points[k][shape.index(cell, k)]);
        most = Math.max(most, points[k][shape.index(cell, k)]);
      }
      values[cell] = most - least;
    }
    return values;
  }

  public static Problem shuffled(Problem problem, Random random) {
    return problem.select(View.of(RandomProblems.order(random, problem.shape())).indices());
  }

  public static void swapTwo(int[] values, Random random) {
    int i = random.nextInt(values.length);
    int j = random.nextInt(values.length);
    int value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  /** The i-th of a run of problems for brute force, from this class and {@link RandomProblems}. */
  public static Problem small(int i, Random random) {
    Shape shape = SMALL.get(i % SMALL.size());
    return random.nextInt(3) > 0 ? any(shape, random) : RandomProblems.next(random, shape);
  }

  /** A Monge array that does not cancel: spreads under bottleneck, or summed within a band. */
  public static Problem band(Shape shape, int range, Random random) {
    boolean bottleneck = random.nextBoolean();
    List<String> texts =
        Arrays.stream(spreads(shape, range, random))
            .mapToObj(spread -> !bottleneck && spread > range / 2 ? "inf" : Long.toString(spread))
            .toList();
    return new Problem(
        CostArray.parse(shape, texts), bottleneck ? Algebra.BOTTLENECK : Algebra.SUM, false);
  }

  /** The same costs, as the values of a user's semigroup. */
  public static Problem asCustom(Problem problem) {
    List<Cost> costs = IntStream.range(0, problem.shape().cells()).mapToObj(problem::cost).toList();
    return new Problem(
        CostArray.of(problem.shape(), costs, new Costs(problem)), Algebra.CUSTOM, false);
  }

  private record Costs(Problem problem) implements Semigroup<Cost> {
    @Override
    public Cost combine(Cost a, Cost b) {
      return problem.combine(a, b);
    }

    @Override
    public int compare(Cost a, Cost b) {
      return problem.compare(a, b);
    }

    @Override
    public byte[] encode(Cost value) {
      throw new UnsupportedOperationException("these values never travel");
    }

    @Override
    public Cost decode(byte[] bytes) {
      throw new UnsupportedOperationException("these values never travel");
    }
  }

  /** Any built-in algebra, direction, storage and tolerance, at times with forbidden cells. */
  public static Problem any(Shape shape, Random random) {
    Algebra[] algebras = {Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT, Algebra.LEX};
    return of(shape, algebras[random.nextInt(algebras.length)], false, random);
  }

  /** Sums, lex or positive products, with no forbidden cell and no tolerance. */
  public static Problem cancelling(Shape shape, Random random) {
    Algebra[] algebras = {Algebra.SUM, Algebra.SUM, Algebra.LEX, Algebra.PRODUCT};
    return of(shape, algebras[random.nextInt(algebras.length)], true, random);
  }

  private static Problem of(Shape shape, Algebra algebra, boolean cancels, Random random) {
    boolean maximize = random.nextBoolean();
    int width = algebra == Algebra.LEX ? 2 : 1;
    BigDecimal unit = new BigDecimal(List.of("1", "0.25", "1e17", "1e30").get(random.nextInt(4)));
    boolean zeros = !cancels && random.nextBoolean();
    String[] texts = new String[shape.cells() * width];
    for (int j = 0; j < width; j++) {
      long[] values = random.nextBoolean() ? sums(shape, random) : spreads(shape, 6, random);
      for (int changes = random.nextInt(4); changes > 0; changes--) {
        values[random.nextInt(values.length)] += random.nextInt(5) - 2;
      }
      long least = Arrays.stream(values).map(v -> maximize ? -v : v).min().orElseThrow();
      for (int cell = 0; cell < values.length; cell++) {
        long value = maximize ? -values[cell] : values[cell];
        BigDecimal number = BigDecimal.valueOf(value);
        if (algebra == Algebra.PRODUCT) {
          BigDecimal power = BigDecimal.valueOf(2).pow((int) (value - least));
          number = zeros && value - least < 2 ? BigDecimal.ZERO : power;
        }
        texts[cell * width + j] = number.multiply(unit).toString();
      }
    }
    if (!cancels && random.nextInt(3) == 0) {
      long[] spreads = spreads(shape, 6, random);
      for (int cell = 0; cell < spreads.length; cell++) {
        if (spreads[cell] > 3 || random.nextInt(2 * spreads.length) == 0) {
          texts[cell * width + random.nextInt(width)] = maximize ? "-inf" : "inf";
        }
      }
    }
    boolean tolerant = !cancels && algebra == Algebra.SUM && random.nextBoolean();
    Shape whole = width == 1 ? shape : Shape.parse(shape + "x" + width);
    CostArray array = random.nextInt(3) == 0 ? floats(whole, texts) : parse(whole, texts);
    return shuffled(
        new Problem(array, algebra, maximize, tolerant ? unit : BigDecimal.ZERO), random);
  }

  private static CostArray parse(Shape shape, String[] texts) {
    return CostArray.parse(shape, List.of(texts));
  }

  private static CostArray floats(Shape shape, String[] texts) {
    return CostArray.ofDoubles(
        shape,
        Stream.of(texts)
            .mapToDouble(text -> Double.parseDouble(text.replace("inf", "Infinity")))
            .toArray());
  }
}
