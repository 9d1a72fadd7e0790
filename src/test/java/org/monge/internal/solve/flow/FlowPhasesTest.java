package org.monge.internal.solve.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.run.Budget;
import org.monge.internal.solve.HardProblems;
import org.monge.internal.solve.base.OrTools;

class FlowPhasesTest {
  private static Cost value(Problem problem, long workLimit) {
    Layout layout = Layout.assignment(problem.shape());
    Weights weights = problem.arithmetic().weights(problem, () -> {});
    List<Flow> flows =
        new FlowPhases(layout, weights, Budget.unlimited())
            .workLimit(workLimit)
            .solve(cell -> !problem.isForbidden(cell));
    return flows.isEmpty()
        ? new Cost.Infinite(problem.maximize())
        : problem.total(layout.cells(flows));
  }

  @Test
  void shortestPathsAgreeWithOrTools() {
    assertThat(OrTools.isAvailable()).isTrue();
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Shape shape = Shape.of(1 + random.nextInt(40), 1 + random.nextInt(40));
      Problem problem = HardProblems.next(random, shape, Algebra.SUM);
      assertThat(value(problem, -1)).as("seed %d", seed).isEqualTo(value(problem, Long.MAX_VALUE));
    }
  }
}
