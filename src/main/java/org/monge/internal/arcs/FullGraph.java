package org.monge.internal.arcs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Run;

/**
 * Holds the indegrees of a whole array's graph.
 *
 * @param indegrees the arcs into each cell, row-major
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record FullGraph(long[] indegrees, long labels) {
  private static final int TASKS_PER_CORE = 8;

  /** Counts every arc, and has the tasks write them if files are given. */
  public static FullGraph count(Problem problem, Rule rule, @Nullable ArcFiles files, Run run) {
    Costs costs = new Costs(problem, run.budget());
    Space space = Space.of(problem.shape());
    Forecast.announce(costs, space, rule, run);
    GraphJob job = GraphJob.whole(space, rule, TASKS_PER_CORE * run.engine().parallelism(), files);
    Counts counts = run.reduce("counting arcs", costs, job);
    long[] indegrees = new long[problem.shape().cells()];
    counts.addTo(indegrees, 1);
    return new FullGraph(indegrees, counts.labels());
  }

  public long arcs() {
    return Arrays.stream(indegrees).reduce(0, Math::addExact);
  }
}
