package org.monge.internal.arcs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.Limits;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Holding;
import org.monge.internal.run.Run;
import org.monge.internal.run.Survey;

/**
 * Holds the indegrees of a whole array's graph.
 *
 * @param indegrees the arcs into each cell, row-major
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record FullGraph(long[] indegrees, long labels) {
  /** The driver holds about this much for each cell: its indegree, and the counts that come in. */
  private static final int BYTES_PER_CELL = 32;

  private static final int TASKS_PER_CORE = 8;

  /** Says that the graph of a large array is held in memory, as {@link Holding#announce} does. */
  public static void announce(Problem problem, Run run) {
    Holding.announce("The whole graph", problem.shape(), BYTES_PER_CELL, run.progress());
  }

  /** Counts every arc, and has the tasks write them if files are given. */
  public static FullGraph count(Problem problem, Rule rule, @Nullable ArcFiles files, Run run) {
    Limits.withinCells(problem.shape());
    if (problem.isVast()) {
      throw new BadInputException(
          problem.shape().axes() + " axes are past the limit of " + Limits.AXES);
    }
    announce(problem, run);
    Survey.complete(problem.source(), run);
    Costs costs = new Costs(problem, run);
    Space space = Space.of(problem.shape());
    Forecast.announce(costs, space, rule, run);
    GraphJob job = GraphJob.whole(space, rule, TASKS_PER_CORE * run.engine().parallelism(), files);
    Counts counts = run.reduce("counting arcs", costs, job);
    long[] indegrees = new long[problem.shape().cells()];
    counts.addTo(indegrees, 1);
    problem.source().requireUnchanged();
    return new FullGraph(indegrees, counts.labels());
  }

  public long arcs() {
    return Arrays.stream(indegrees).reduce(0, Math::addExact);
  }
}
