package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.structure.Definitions;
import org.monge.internal.structure.MongeSequence;
import org.monge.internal.structure.NearMonge;
import org.monge.result.Recognition;
import org.monge.run.Engine;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

/** The results of Rudolf and Fortin, on seeded arrays. docs/theory.md refers to these by name. */
class TheoremsTest {
  private static final List<Shape> SHAPES =
      Stream.of("4x4", "5x5", "4x6", "3x3x3", "3x4x3", "2x2x2x2", "2x3x2x2")
          .map(Shape::parse)
          .toList();

  private static Recognition recognize(Problem problem, Property property) {
    return Recognizer.create()
        .property(property)
        .engine(Engine.threads(1))
        .algebra(problem.algebra())
        .maximize(problem.maximize())
        .recognize(problem.array());
  }

  /** Puts each yes among 420 arrays to a test. The theorems know no tolerance. */
  private static void forEachYes(Property property, BiConsumer<Problem, Recognition.Yes> test) {
    Random random = new Random(1);
    int count = 0;
    for (int i = 0; i < 420; i++) {
      Shape shape = SHAPES.get(i % SHAPES.size());
      Problem drawn =
          i % 2 == 0 ? NearMonge.any(shape, random) : RandomProblems.next(random, shape);
      Problem problem = new Problem(drawn.array(), drawn.algebra(), drawn.maximize());
      if (recognize(problem, property) instanceof Recognition.Yes yes) {
        test.accept(problem, yes);
        count++;
      }
    }
    assertThat(count).isGreaterThan(100);
  }

  @Test
  void aMongeArrayIsWeakMonge() {
    forEachYes(
        Property.MONGE,
        (problem, yes) -> assertThat(new Reference(problem).holds(yes.order())).isTrue());
  }

  @Test
  void theCellsOfAMongeArrayInTurnAreASequence() {
    forEachYes(
        Property.MONGE,
        (problem, yes) ->
            assertThat(Definitions.isSequence(problem, MongeSequence.rowMajor(yes.order())))
                .isTrue());
  }

  @Test
  void aSequenceGivesAWeakMongeOrder() {
    forEachYes(
        Property.SEQUENCE,
        (problem, yes) -> assertThat(new Reference(problem).holds(yes.order())).isTrue());
  }

  @ParameterizedTest
  @EnumSource(names = {"WEAK_MONGE", "MONGE"})
  void theDiagonalOfACubicArrayIsOptimal(Property property) {
    forEachYes(
        property,
        (problem, yes) ->
            assertThat(yes.value())
                .isEqualTo(
                    problem.shape().isCubic()
                        ? Optional.of(new Reference(problem).optimum())
                        : Optional.empty()));
  }

  @Test
  void theDiagonalOfARectangularArrayNeedNotBe() {
    Problem problem =
        new Problem(CostArray.of(new long[][] {{1, 1, 0}, {1, 1, 0}}), Algebra.SUM, false);
    Order given = Order.identity(problem.shape());
    assertThat(Definitions.isMonge(problem, given)).isTrue();
    assertThat(problem.total(given.diagonal())).isEqualTo(Cost.of(2));
    assertThat(new Reference(problem).optimum()).isEqualTo(Cost.of(1));
  }

  @ParameterizedTest
  @CsvSource({
    "3x3, 1 0 0  0 -1 0  0 0 0, false, true, true",
    "2x2x2, 1 0 0 0  0 0 0 0, false, true, true",
    "3x4, 1 -1 0 0  0 0 1 0  0 0 0 1, false, false, true",
    "2x2x2, 1 0 0 0  0 0 0 1, false, false, true",
    "3x3, 1 0 0  0 1 0  0 0 1, false, false, false",
  })
  void smallArraysSeparateTheProperties(
      String shape, String entries, boolean monge, boolean sequence, boolean weak) {
    CostArray array = CostArray.parse(Shape.parse(shape), List.of(entries.split(" +")));
    Problem problem = new Problem(array, Algebra.SUM, false);
    assertThat(
            List.of(
                Definitions.hasMongeOrder(problem),
                Definitions.hasSequence(problem),
                new Reference(problem).isPermutedWeakMonge()))
        .containsExactly(monge, sequence, weak);
    assertThat(Stream.of(Property.MONGE, Property.SEQUENCE, Property.WEAK_MONGE))
        .map(property -> recognize(problem, property) instanceof Recognition.Yes)
        .containsExactly(monge, sequence, weak);
  }
}
