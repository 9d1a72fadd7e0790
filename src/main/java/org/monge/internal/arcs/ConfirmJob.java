package org.monge.internal.arcs;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.monge.internal.array.Label;
import org.monge.internal.kernel.bounds.DiagonalCheck;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;

/**
 * Checks proposed pivots in full, and emits a label for those that are not valid.
 *
 * <p>A task takes a run of pivots, or, of a heavy pivot, an interleaved part of the anchors of
 * every split. The driver reduces the labels by cell.
 */
public final class ConfirmJob implements PlannedJob<ConfirmJob.Findings> {
  private static final long serialVersionUID = 1L;

  /**
   * Holds what tasks found out about their pivots.
   *
   * @param labels a label for each pivot that a task found to be not valid
   * @param strictPivots those whose q = 2 inequalities are all strict, which saves the driver a
   *     pass
   */
  public record Findings(List<Label> labels, List<Long> strictPivots) implements Serializable {}

  private final int[][] order;

  /** Each task is its first step, its end step, its part and the number of parts. */
  private final int[][] tasks;

  /**
   * Plans about the given number of tasks of equal weight.
   *
   * @param order the indices alive at the first step; those at position i are the pivot of step i
   */
  public ConfirmJob(int[][] order, int steps, int pieces) {
    this.order = order;
    double total = 0;
    for (int step = 0; step < steps; step++) {
      total += weight(order, step);
    }
    // In a matrix, a task's copy of the alive cells costs as much as hundreds of steps.
    double share = total / (order.length == 2 ? Math.max(1, pieces / 4) : pieces);
    List<int[]> planned = new ArrayList<>();
    for (int from = 0; from < steps; ) {
      int to = from;
      double weight = 0;
      do {
        weight += weight(order, to++);
      } while (to < steps && (share == total || weight + weight(order, to) / 2 <= share));
      int parts = (int) Math.max(1, Math.min(mostParts(from), Math.rint(weight / share)));
      for (int part = 0; part < parts; part++) {
        planned.add(new int[] {from, to, part, parts});
      }
      from = to;
    }
    this.tasks = planned.toArray(new int[0][]);
  }

  /**
   * Estimates a step's work, which is at least a pass over the alive cells, and grows faster with
   * d.
   */
  private static double weight(int[][] order, int step) {
    return Math.pow(cells(order, step), Math.min(2, 0.4 + 0.3 * order.length));
  }

  private static double cells(int[][] order, int step) {
    double cells = 1;
    for (int[] indices : order) {
      cells *= indices.length - step;
    }
    return cells;
  }

  /** A step is cut along its rows of anchors, so it cannot have more parts than there are rows. */
  private double mostParts(int step) {
    return cells(Arrays.copyOf(order, order.length - 2), step + 1);
  }

  /** Estimates from below how long checking some steps takes on one core. */
  public static Duration leastTime(int[][] order, int steps) {
    return Duration.ofNanos((long) (cells(order, 0) * steps * (1 << order.length) / 8));
  }

  @Override
  public String identity() {
    return "confirm 1 " + Arrays.deepHashCode(order) + " " + Arrays.deepHashCode(tasks);
  }

  @Override
  public int tasks() {
    return tasks.length;
  }

  @Override
  public Findings run(Costs costs, int task, Budget budget) {
    int from = tasks[task][0];
    int[][] rest = new int[order.length][];
    for (int k = 0; k < rest.length; k++) {
      rest[k] = Arrays.copyOfRange(order[k], from, order[k].length);
    }
    List<Long> strict = new ArrayList<>();
    Label label =
        DiagonalCheck.firstLabel(
            costs,
            rest,
            tasks[task][1] - from,
            tasks[task][2],
            tasks[task][3],
            budget,
            strict::add);
    return new Findings(label == null ? List.of() : List.of(label), strict);
  }

  @Override
  public Findings merge(Findings a, Findings b) {
    return new Findings(
        Stream.concat(a.labels.stream(), b.labels.stream()).toList(),
        Stream.concat(a.strictPivots.stream(), b.strictPivots.stream()).toList());
  }

  /** The peel starts again at a pivot that fails, so those after it no longer matter. */
  @Override
  public boolean endsJob(Findings findings) {
    return !findings.labels.isEmpty();
  }

  /**
   * A checkpoint holds each strict pivot followed by 0. It holds no label, as a label ends the job.
   */
  @Override
  public long[] toCheckpoint(Findings findings) {
    return findings.strictPivots.stream().flatMapToLong(pivot -> LongStream.of(pivot, 0)).toArray();
  }

  @Override
  public Findings fromCheckpoint(long[] saved) {
    return new Findings(
        List.of(), IntStream.range(0, saved.length / 2).mapToObj(i -> saved[2 * i]).toList());
  }
}
