package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Algebra;
import org.monge.array.Cell;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.structure.Definitions;
import org.monge.result.Recognition;
import org.monge.testing.Reference;

/** Arrays on which section 6 of Rudolf and Fortin goes wrong, as docs/theory.md shows them. */
class CorrectionsTest {
  private static Problem problem(String shape, Algebra algebra, String entries) {
    return new Problem(
        CostArray.parse(Shape.parse(shape), List.of(entries.split(" +"))), algebra, false);
  }

  private static void assertRecognized(Problem problem) {
    for (Arcs arcs : Arcs.values()) {
      Recognition result =
          Recognizer.create().algebra(problem.algebra()).arcs(arcs).recognize(problem.array());
      assertThat(new Reference(problem).holds(((Recognition.Yes) result).order())).isTrue();
    }
  }

  private static boolean printedRuleBlocksEveryCell(Problem problem) {
    Reference reference = new Reference(problem);
    return Arrays.stream(reference.indegrees(reference.everything(), true)).allMatch(n -> n > 0);
  }

  /** Whether the cell is a valid first pivot after which no order is weak Monge. */
  private static boolean isTrap(Problem problem, int cell) {
    Shape shape = problem.shape();
    Reference reference = new Reference(problem);
    int[][] rest = new int[shape.axes()][];
    Arrays.setAll(
        rest,
        k -> IntStream.range(0, shape.size(k)).filter(i -> i != shape.index(cell, k)).toArray());
    return reference.isValid(cell, reference.everything())
        && !new Reference(problem.select(rest)).isPermutedWeakMonge();
  }

  /** A 3×3×3 array of zeros, but for the given cells. */
  private static Problem cube(Map<Cell, Integer> nonzero) {
    Shape shape = Shape.of(3, 3, 3);
    long[] entries = new long[shape.cells()];
    nonzero.forEach((cell, value) -> entries[shape.offset(cell.indices())] = value);
    return new Problem(CostArray.of(shape, entries), Algebra.SUM, false);
  }

  @Test
  void thePrintedArcRuleRejectsAWeakMongeArray() {
    Problem problem = cube(Map.of(Cell.of(0, 0, 0), -1, Cell.of(1, 1, 1), 2));
    assertThat(printedRuleBlocksEveryCell(problem)).isTrue();
    assertRecognized(problem);
  }

  @Test
  void thePrintedArcRuleRejectsAMongeArray() {
    Problem problem =
        cube(Map.of(Cell.of(0, 0, 0), -1, Cell.of(2, 2, 1), -2, Cell.of(2, 2, 2), -2));
    assertThat(Definitions.isMonge(problem, Order.identity(problem.shape()))).isTrue();
    assertThat(printedRuleBlocksEveryCell(problem)).isTrue();
    assertRecognized(problem);
  }

  /** Up to order and scale, these are all such cubes. */
  @Test
  void oneNonzeroEntryDoesNotDefeatThePrintedRule() {
    assertThat(printedRuleBlocksEveryCell(cube(Map.of(Cell.of(0, 0, 0), 1)))).isFalse();
    assertThat(printedRuleBlocksEveryCell(cube(Map.of(Cell.of(0, 0, 0), -1)))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "4x4, BOTTLENECK, 3, 1 1 1 1  1 0 0 0  0 1 0 0  0 0 1 0",
    "4x4, SUM, 3, inf inf inf inf  inf 0 0 0  0 inf 0 0  0 0 inf 0",
    "3x4x4, SUM, 13, 0 0 0 -1 0 0 0 0 0 0 0 0 0 -1 0 0  0 0 0 0 1 0 0 0 -1 0 0 0 0 0 0 0"
        + "  0 0 1 0 0 0 0 0 0 0 -1 0 0 0 0 0",
  })
  void aValidPivotCanLeadIntoADeadEnd(String shape, Algebra algebra, int pivot, String entries) {
    Problem problem = problem(shape, algebra, entries);
    assertThat(isTrap(problem, pivot)).isTrue();
    assertRecognized(problem);
  }
}
