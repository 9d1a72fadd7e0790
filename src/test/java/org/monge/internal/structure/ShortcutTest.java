package org.monge.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;

class ShortcutTest {
  private static Optional<Order> shortcut(Problem problem) {
    return MongeOrder.shortcut(problem, Run.inline());
  }

  private static Problem sums(Shape shape, long... values) {
    return new Problem(CostArray.of(shape, values), Algebra.SUM, false);
  }

  @Test
  void isCompleteWhereTheAlgebraCancels() {
    Random random = new Random(1);
    int yes = 0;
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.cancelling(NearMonge.SMALL.get(i % 10), random);
      Optional<Order> order = shortcut(problem);
      assertThat(order.isPresent()).as("array %d", i).isEqualTo(Definitions.hasMongeOrder(problem));
      if (order.isPresent()) {
        assertThat(Definitions.isMonge(problem, order.get())).as("array %d", i).isTrue();
        yes++;
      }
    }
    assertThat(yes).isBetween(300, 1200);
  }

  @Test
  void usesNoToleranceAndTrustsNoOtherAlgebra() {
    Random random = new Random(2);
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.any(NearMonge.SMALL.get(i % 10), random);
      Problem exact = new Problem(problem.array(), problem.algebra(), problem.maximize());
      shortcut(problem).ifPresent(order -> assertThat(Definitions.isMonge(exact, order)).isTrue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"40x50", "3x400", "400x3", "12x9x11", "2x30x30", "6x5x6x5", "30x30x1"})
  void ordersArraysPastTheSampleAndPrefersTheIdentity(String text) {
    Shape shape = Shape.parse(text);
    Random random = new Random(3);
    for (int i = 0; i < 40; i++) {
      Problem problem = sums(shape, NearMonge.sums(shape, random));
      assertThat(shortcut(problem)).contains(Order.identity(shape));
      Problem shuffled = NearMonge.shuffled(problem, random);
      Order order = shortcut(shuffled).orElseThrow();
      assertThat(i > 0 || Definitions.isMonge(shuffled, order)).isTrue();
    }
  }

  @Test
  void findsOneBadCellThatTheSampleMisses() {
    Shape shape = Shape.of(12, 12, 12);
    Random random = new Random(4);
    for (int i = 0; i < 50; i++) {
      long[] values = NearMonge.spreads(shape, 1000, random);
      values[shape.offset(1 + random.nextInt(10), 1 + random.nextInt(10), 5)] += 100_000;
      assertThat(shortcut(NearMonge.shuffled(sums(shape, values), random))).isEmpty();
    }
  }

  @Test
  void neverOverflows() {
    long[] edges = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -(1L << 60), 0, 1L << 61, Long.MAX_VALUE};
    Random random = new Random(5);
    for (int i = 0; i < 2000; i++) {
      Shape shape = i % 2 == 0 ? Shape.of(3, 3) : Shape.of(2, 2, 2);
      long[] values = random.ints(shape.cells(), 0, 6).mapToLong(e -> edges[e]).toArray();
      Problem problem = new Problem(CostArray.of(shape, values), Algebra.SUM, i % 4 < 2);
      assertThat(shortcut(problem).isPresent()).isEqualTo(Definitions.hasMongeOrder(problem));
    }
  }
}
