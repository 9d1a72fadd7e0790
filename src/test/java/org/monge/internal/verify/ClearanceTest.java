package org.monge.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Run;
import org.monge.internal.verify.keys.Costs;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;
import org.monge.testing.TinyTiles;

class ClearanceTest {
  private static Clearance.Cleared clear(Problem problem) {
    int[][] order = Ints.permutations(Order.identity(problem.shape()));
    Clearance.Chain chain = new Clearance.Chain(0, order, problem.shape().diagonal() - 1);
    return Clearance.of(Costs.of(problem, Run.inline()), List.of(chain), Run.inline());
  }

  @Test
  void clearsOnlyPivotsThatTheReferenceCallsValidOrStrict() {
    Random random = new Random(71);
    int[] seen = new int[2];
    for (int round = 0; round < Integer.getInteger("rounds", 600); round++) {
      Shape shape = RandomProblems.shape(random);
      Problem problem =
          RandomProblems.next(random, shape, Arithmetic.NAMED.get(round % 6 % 4), false);
      Reference reference = new Reference(problem);
      Clearance.Cleared cleared;
      try (TinyTiles unused = new TinyTiles(round % 3 == 0 ? 1000 : 1)) {
        cleared = clear(problem);
      }
      long[] alive = reference.everything();
      for (int step = 0; step < shape.diagonal() - 1; step++) {
        long pivot = shape.number(Order.identity(shape).diagonal().get(step).indices());
        if (cleared.valid().get(step)) {
          assertThat(reference.isValid(pivot, alive))
              .as(() -> RandomProblems.describe(problem))
              .isTrue();
          seen[0]++;
        }
        if (cleared.strict().get(step)) {
          assertThat(reference.isStrict(pivot, alive))
              .as(() -> RandomProblems.describe(problem))
              .isTrue();
          seen[1]++;
        }
        alive = reference.without(alive, pivot);
      }
    }
    assertThat(IntStream.of(seen)).allMatch(count -> count > 60);
  }

  @ParameterizedTest
  @CsvSource({
    "banded, 150x150",
    "banded, 60x60x60",
    "banded, 30x50x40",
    "banded, 10x10x10x10",
    "banded, 5x5x5x5x5x5",
    "banded-forbidden, 40x40x40",
    "planted, 9x9x9x9",
    "bottleneck, 40x40x40"
  })
  void clearsEveryPivotOfTheFamilies(String family, String sizes) {
    Recipe recipe = Recipe.of(family, Shape.parse(sizes), 1, false);
    Problem problem = new Problem(recipe.generate(), recipe.family().algebra(), false);
    assertThat(clear(problem).valid().cardinality()).isEqualTo(problem.shape().diagonal() - 1);
  }
}
