package org.monge.internal.peel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.Cell;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Entries;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Certificate;
import org.monge.internal.certificate.Proof;
import org.monge.internal.generate.Recipe;
import org.monge.internal.kernel.bounds.DiagonalCheck;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.ThreadEngine;
import org.monge.internal.verify.Checker;
import org.monge.result.Recognition;
import org.monge.run.Progress;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;
import org.monge.testing.TinyTiles;

/** Holds the screening, the boxes and the verifier's sweep against checks that use none of them. */
class ConfirmationTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 400);
  private static final int[] TILES = {1, 16, 40, 100};

  private static Run threads(int count) {
    return new Run(new ThreadEngine(count), Budget.unlimited(), Progress.NONE);
  }

  /** Checks the diagonal as it stands, with tiny tiles, and returns how many pivots are valid. */
  private static int validPivots(Problem problem, Random random) {
    Order order = Order.identity(problem.shape());
    try (TinyTiles unused = new TinyTiles(TILES[random.nextInt(TILES.length)])) {
      Run run = threads(1 + random.nextInt(3));
      Recognition result = OrderCheck.check(problem, order, run);
      Certificate claim = Certificate.of(problem, new Proof.Diagonal(order), run);
      assertThat(Checker.check(problem.array(), claim, run).status())
          .as(() -> RandomProblems.describe(problem))
          .isEqualTo(result instanceof Recognition.Yes ? "verified" : "rejected");
      return result.peeled().size();
    }
  }

  @Test
  void agreesWithTheReferenceOnEachPivotAndItsStrictness() {
    Random random = new Random(61);
    int strictOnes = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Shape shape = RandomProblems.shape(random);
      Problem problem =
          RandomProblems.next(random, shape, Arithmetic.NAMED.get(round % 6 % 4), false);
      Reference reference = new Reference(problem);
      List<Boolean> strict = new ArrayList<>();
      try (TinyTiles unused = new TinyTiles(1)) {
        Run run = Run.inline();
        Costs costs = new Costs(problem, run, round % 2 == 0 ? Lanes.vector() : Lanes.SCALAR);
        int[][] order = Ints.permutations(Order.identity(shape));
        Jobs jobs = new Jobs(costs, run, new State(new Alive(shape), false), null);
        Label label =
            new Confirmation(costs, jobs, run, order, shape.diagonal() - 1).check(strict::add);
        assertThat(label == null || reference.isViolated(label.pivot(), label.covering())).isTrue();
      }
      long[] alive = reference.everything();
      int valid = 0;
      for (Cell cell : Order.identity(shape).diagonal()) {
        long pivot = shape.number(cell.indices());
        if (!reference.isValid(pivot, alive)) {
          break;
        }
        if (valid < strict.size() && strict.get(valid)) {
          assertThat(reference.isStrict(pivot, alive))
              .as(() -> RandomProblems.describe(problem))
              .isTrue();
          strictOnes++;
        }
        alive = reference.without(alive, pivot);
        valid++;
      }
      assertThat(strict)
          .as(() -> RandomProblems.describe(problem))
          .hasSize(Math.min(valid, shape.diagonal() - 1));
      assertThat(validPivots(problem, random)).isEqualTo(valid);
    }
    assertThat(strictOnes).isGreaterThan(ROUNDS / 10);
  }

  /**
   * Counts the valid pivots by the full check alone, and notes the size of the covering that fails.
   */
  private static int plainlyValid(Problem problem, Set<Integer> tuples) {
    Shape shape = problem.shape();
    int[][] order = Ints.permutations(Order.identity(shape));
    Costs costs = new Costs(problem, Run.inline());
    Label label =
        DiagonalCheck.firstLabel(
            costs, order, shape.diagonal() - 1, 0, 1, Budget.unlimited(), pivot -> {});
    if (label == null) {
      return shape.diagonal();
    }
    tuples.add(label.covering().length);
    return shape.index(label.pivot(), 0);
  }

  /**
   * Moves one entry of a weak Monge array until it is one no longer, and tries both sides of that
   * limit. A tuple with one zero or more is lowered, or a whole cell is raised.
   */
  @ParameterizedTest
  @CsvSource({
    "banded, 23x31, 40",
    "banded, 9x9x9, 60",
    "banded, 7x5x11, 40",
    "banded, 5x4x5x4, 16",
    "planted, 6x6x6, 40",
    "planted, 4x4x4x4, 20",
    "banded-forbidden, 8x8x8, 40",
    "bottleneck, 17x19, 20",
    "bottleneck, 8x8x8, 40",
    "bottleneck, 4x5x4x4, 20"
  })
  void findsAnEntryOnePastItsLimitAnywhere(String family, String sizes, int rounds) {
    Random random = new Random(62);
    Shape shape = Shape.parse(sizes);
    Set<Integer> tuples = new HashSet<>();
    for (int round = 0; round < rounds; round++) {
      Recipe recipe = Recipe.of(family, shape, round, false);
      Entries entries = recipe.generate().source().entries();
      int moved = random.nextInt(shape.cells());
      long sign = random.nextInt(3) == 0 ? 1 : -1;
      int dress = round % 4;
      LongFunction<Problem> changed =
          change -> {
            double[] values = new double[shape.cells()];
            Arrays.setAll(
                values,
                i ->
                    entries.infinity(i) != 0
                        ? Double.POSITIVE_INFINITY
                        : (double) (entries.reader().word(i) + (i == moved ? sign * change : 0)));
            return dressed(shape, values, dress, recipe.family().algebra());
          };
      long low = 0;
      for (long high = 1 << 22; low < high; ) {
        long middle = (low + high + 1) / 2;
        boolean holds = plainlyValid(changed.apply(middle), new HashSet<>()) == shape.diagonal();
        low = holds ? middle : low;
        high = holds ? high : middle - 1;
      }
      for (long change = low; change <= low + 1; change++) {
        Problem problem = changed.apply(change);
        assertThat(validPivots(problem, random))
            .as("round %d", round)
            .isEqualTo(plainlyValid(problem, tuples));
      }
    }
    assertThat(tuples).contains(family.equals("planted") ? 3 : 2);
  }

  /**
   * Gives whole numbers as they are, as floats, as rounded floats to maximise, or wide and with a
   * tolerance.
   */
  private static Problem dressed(Shape shape, double[] values, int dress, Algebra algebra) {
    if (dress == 1 || dress == 2) {
      double[] floats =
          Arrays.stream(values).map(value -> dress == 1 ? value : value * -0.01).toArray();
      return new Problem(CostArray.ofDoubles(shape, floats), algebra, dress == 2);
    }
    long unit = dress == 0 ? 1 : 1L << 25;
    CostArray array =
        CostArray.of(
            shape,
            cell ->
                Double.isInfinite(values[shape.offset(cell)])
                    ? Long.MAX_VALUE
                    : unit * (long) values[shape.offset(cell)]);
    return new Problem(
        array,
        algebra,
        false,
        BigDecimal.valueOf(algebra == Algebra.SUM ? unit - 1 + unit / 2 : 0));
  }

  /** A screening that left these to the full check would be right, and far too slow. */
  @ParameterizedTest
  @CsvSource({
    "banded, 150x150",
    "banded, 70x70x70",
    "banded, 12x12x12x12",
    "banded, 5x5x5x5x5x5",
    "banded-forbidden, 40x40x40",
    "planted, 13x13x13x13",
    "bottleneck, 40x40x40"
  })
  void theScreeningAloneClearsTheFamilies(String family, String sizes) {
    Recipe recipe = Recipe.of(family, Shape.parse(sizes), 1, false);
    Problem problem = new Problem(recipe.generate(), recipe.family().algebra(), false);
    Set<String> stages = ConcurrentHashMap.newKeySet();
    Run run =
        new Run(new ThreadEngine(2), Budget.unlimited(), (stage, done, total) -> stages.add(stage));
    assertThat(OrderCheck.check(problem, Order.identity(problem.shape()), run).verdict())
        .isEqualTo("yes");
    assertThat(stages).containsExactly("checking pivots");
  }
}
