package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Semigroup;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.solve.HardProblems;
import org.monge.result.Solution;
import org.monge.run.Engine;
import org.monge.testing.Cases;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class SolverTest {
  private static final int ROUNDS = Integer.getInteger("monge.rounds", 1);

  private static Solver solverFor(Problem problem) {
    return Solver.create()
        .algebra(problem.algebra())
        .maximize(problem.maximize())
        .tolerance(problem.tolerance());
  }

  /** The value of a finished run, once its assignment is seen to have that value. */
  private static Cost value(Solution solution, Problem problem) {
    if (!(solution instanceof Solution.Found found)) {
      assertThat(solution.status()).isEqualTo("infeasible");
      return new Cost.Infinite(problem.maximize());
    }
    for (int k = 0; k < problem.shape().axes(); k++) {
      int axis = k;
      assertThat(found.assignment().stream().map(cell -> cell.index(axis)))
          .hasSize(problem.shape().diagonal())
          .doesNotHaveDuplicates();
    }
    assertThat(found.assignment().containsAll(found.peeled())).isTrue();
    assertThat(problem.total(found.assignment())).isEqualTo(found.value());
    return found.value();
  }

  private static String optimum(Problem problem) {
    Solution solution = solverFor(problem).solve(problem.array());
    assertThat(solution.status()).isIn("optimal", "infeasible");
    return value(solution, problem).toString();
  }

  private static CostArray read(Path file, ReadOptions options) {
    return ArrayReader.read(new LocalStorage(), file.toString(), options).get(0).array();
  }

  @Test
  void getsEveryAnsweredOptimum() {
    for (Cases.Case answered : Cases.load("recognize")) {
      Problem problem = answered.problem();
      boolean scalar = answered.has("optimum") && problem.algebra() != Algebra.LEX;
      assertThat(optimum(problem))
          .as("%s", answered)
          .isEqualTo(
              scalar ? answered.text("optimum") : new Reference(problem).optimum().toString());
    }
  }

  @Test
  void getsTheOptimaOfTheSampleFiles() throws IOException {
    Path folder = Path.of("src/test/resources/inputs");
    for (Cases.Case answered : Cases.parse(Files.readString(folder.resolve("expected.jsonl")))) {
      if (answered.has("optimum")) {
        boolean maximize = answered.texts("flags").contains("--maximize");
        ReadOptions options = ReadOptions.DEFAULT.withProblem(Algebra.SUM, maximize);
        CostArray array = read(folder.resolve(answered.text("file")), options);
        assertThat(optimum(new Problem(array, Algebra.SUM, maximize)))
            .as("%s", answered)
            .isEqualTo(answered.text("optimum"));
      }
    }
  }

  @Test
  void reachesThePublishedOptima() throws IOException {
    for (Cases.Case answered : Cases.publicAnswers()) {
      if (!answered.has("optimum")) {
        continue;
      }
      List<String> flags = answered.texts("flags");
      ReadOptions options =
          flags.contains("--shape")
              ? ReadOptions.DEFAULT.with(ReadOptions.SHAPE, answered.shape())
              : ReadOptions.DEFAULT;
      CostArray array = read(Cases.publicFile(answered.text("file")), options);
      if (flags.contains("--tolerance")) {
        Solution.Feasible near = (Solution.Feasible) Solver.create().autoTolerance().solve(array);
        assertThat(
                Stream.of(near.value(), near.bound()).map(cost -> new BigDecimal(cost.toString())))
            .allMatch(
                x ->
                    x.subtract(new BigDecimal(answered.text("optimum"))).abs().doubleValue()
                        < 1e-9);
      } else {
        assertThat(optimum(new Problem(array, Algebra.SUM, false)))
            .as("%s", answered)
            .isEqualTo(answered.text("optimum"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gr17.tsp, 1652",
    "dantzig42.tsp, 532",
    "bayg29.tsp, 1440",
    "bays29.tsp, 1764",
    "si175.tsp, 20243",
    "br17.atsp, 0",
    "ftv33.atsp, 1185"
  })
  void boundsTravellingSalesmanTours(String file, String optimum) {
    CostArray array = read(Cases.publicFile("tsplib/" + file), ReadOptions.DEFAULT);
    assertThat(optimum(new Problem(array, Algebra.SUM, false))).isEqualTo(optimum);
  }

  @Test
  void peelAndCoreTogetherMatchBruteForce() {
    Set<String> methods = new HashSet<>();
    for (int seed = 0; seed < 800 * ROUNDS; seed++) {
      Problem problem = RandomProblems.next(new Random(seed));
      Solution solution = solverFor(problem).solve(problem.array());
      Cost optimum = new Reference(problem).optimum();
      Cost value = value(solution, problem);
      methods.add(solution.method());
      if (solution instanceof Solution.Feasible near) {
        assertThat(problem.tolerance()).as("seed %d", seed).isPositive();
        assertThat(problem.compare(near.bound(), optimum)).as("seed %d", seed).isNotPositive();
      } else {
        assertThat(value).as("seed %d", seed).isEqualTo(optimum);
      }
      if (!problem.shape().isCubic()) {
        assertThat(solution.peeled()).isEmpty();
      }
    }
    assertThat(methods)
        .contains(
            "monge-order",
            "peel",
            "peel+min-cost-flow",
            "peel+integer-program",
            "peel+threshold-search");
  }

  @Test
  void problemsWithNoStructureMatchBruteForce() {
    Algebra[] algebras = {Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT, Algebra.LEX};
    for (int seed = 0; seed < 400 * ROUNDS; seed++) {
      Random random = new Random(seed);
      Problem problem = HardProblems.next(random, HardProblems.shape(random), algebras[seed % 4]);
      assertThat(optimum(problem))
          .as("seed %d", seed)
          .isEqualTo(new Reference(problem).optimum().toString());
    }
  }

  @Test
  void theAnswerDoesNotDependOnTheThreads() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = RandomProblems.next(new Random(seed));
      Set<String> answers = new HashSet<>();
      for (int threads : new int[] {1, 3}) {
        Solution solution =
            solverFor(problem).engine(Engine.threads(threads)).solve(problem.array());
        answers.add(solution.toString().replace(solution.stats().toString(), ""));
      }
      assertThat(answers).hasSize(1);
    }
  }

  @Test
  void aTimeOutGivesAnAssignmentAndABound() {
    Shape shape = Shape.of(60, 60, 60);
    CostArray array =
        CostArray.of(shape, new Random(1).longs(shape.cells(), 1, 1_000_000).toArray());
    Problem problem = new Problem(array, Algebra.SUM, false);
    for (int millis : new int[] {0, 500}) {
      Solution.Feasible open =
          (Solution.Feasible) Solver.create().timeout(Duration.ofMillis(millis)).solve(array);
      assertThat(problem.compare(open.bound(), value(open, problem))).isNegative();
      assertThat(open.reason()).isEqualTo("the time ran out");
    }
  }

  /** Probabilities of independent failures: a ⊕ b is the chance that either happens. */
  private static final class EitherFails implements Semigroup<BigDecimal> {
    private static final long serialVersionUID = 1L;

    @Override
    public BigDecimal combine(BigDecimal a, BigDecimal b) {
      return a.add(b).subtract(a.multiply(b)).stripTrailingZeros();
    }

    @Override
    public int compare(BigDecimal a, BigDecimal b) {
      return a.compareTo(b);
    }

    @Override
    public byte[] encode(BigDecimal value) {
      return value.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public BigDecimal decode(byte[] bytes) {
      return new BigDecimal(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  @Test
  void solvesOverAUsersSemigroup() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      Shape shape = RandomProblems.shape(random);
      List<BigDecimal> chances =
          random
              .ints(shape.cells(), 0, 11)
              .mapToObj(i -> BigDecimal.valueOf(i, 1).stripTrailingZeros())
              .toList();
      CostArray array = CostArray.of(shape, chances, new EitherFails());
      Problem problem = new Problem(array, Algebra.CUSTOM, random.nextBoolean());
      assertThat(optimum(problem)).isEqualTo(new Reference(problem).optimum().toString());
    }
  }
}
