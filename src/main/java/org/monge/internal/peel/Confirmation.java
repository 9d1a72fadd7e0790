package org.monge.internal.peel;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.monge.internal.arcs.ConfirmJob;
import org.monge.internal.arcs.ScreenJob;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Label;
import org.monge.internal.array.Tiles;
import org.monge.internal.kernel.bounds.DiagonalCheck;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.kernel.screen.Handover;
import org.monge.internal.kernel.screen.Screened;
import org.monge.internal.run.Run;

/**
 * Checks the first pivots of an order. They are screened in waves, and those that a screening
 * leaves open get the full check. A few small pivots go straight to that.
 */
final class Confirmation {
  private static final String STAGE = "checking pivots";

  /** Below this much work, a screening would cost more than it saves. */
  private static final Duration WORTH_SCREENING = Duration.ofNanos(200_000);

  /** With a checkpoint, a wave has about this many pairs of a pivot and a cell for each core. */
  private static final double WAVE_WORK = 1e11;

  private static final int SHORTEST_WAVE = 32;
  private static final long PROGRESS_UNITS = 1_000_000;

  private final Costs costs;
  private final Jobs jobs;
  private final Run run;
  private final int[][] order;
  private final int steps;
  private final double work;

  /** Hears of each pivot that is valid, in turn. */
  interface Receiver {
    /** Takes a pivot. It is strict if all its inequalities with two tuples are known to be. */
    void accept(boolean strict);
  }

  /**
   * Prepares the check.
   *
   * @param order the alive indices of each axis; those at position i are the pivot of step i
   */
  Confirmation(Costs costs, Jobs jobs, Run run, int[][] order, int steps) {
    this.costs = costs;
    this.jobs = jobs;
    this.run = run;
    this.order = order;
    this.steps = steps;
    this.work = work(0, steps);
  }

  /** Returns a label of the first pivot that is not valid, or null if all are. */
  @Nullable Label check(Receiver receiver) {
    for (int from = 0, count; from < steps; from += count) {
      int[][] rest = Ints.tails(order, from);
      count = steps - from;
      Screened screened = new Screened();
      if (Tiles.isLarge(costs.shape())
          || ConfirmJob.leastTime(rest, count).compareTo(WORTH_SCREENING) > 0) {
        count = Math.min(count, waveLength(rest));
        screen(rest, from, count, screened);
        run.progress().addScreened(screened.cellsRead());
      } else {
        screened.open.set(0, count);
      }
      Label label = settle(rest, Math.min(count, screened.labelled()), screened, receiver);
      if (label != null) {
        return label;
      }
      jobs.saveIfDue();
    }
    return null;
  }

  private int waveLength(int[][] rest) {
    long memory = Math.min(Runtime.getRuntime().maxMemory(), 2 * run.engine().taskMemory());
    double saved = WAVE_WORK * run.engine().parallelism() / ConfirmJob.cells(rest, 0);
    return Math.min(
        ScreenJob.mostSteps(costs, rest, memory),
        jobs.hasCheckpoints() ? (int) Math.max(SHORTEST_WAVE, saved) : Integer.MAX_VALUE);
  }

  private double work(int from, int to) {
    double sum = 0;
    for (int step = from; step < to; step++) {
      sum += ConfirmJob.cells(order, step);
    }
    return sum;
  }

  private void screen(int[][] rest, int from, int count, Screened screened) {
    int axes = rest.length;
    long[][] prices = new long[1 << axes][];
    // Each size of remnant takes a share of the wave's work, by the number of its handovers.
    double each = work(from, from + count) / work / ((Math.pow(3, axes - 1) - 1) / 2);
    double done = work(0, from) / work;
    for (int size = 1; size < axes && screened.labelled() > 0; size++) {
      int remnants = size;
      int wanted = Math.min(count, screened.labelled());
      double before = done;
      double share = each * Handover.ofSize(size, axes, costs.rowAxis()).size();
      screened.add(
          jobs.runWhole(
              ConfirmJob.leastTime(rest, wanted),
              pieces -> new ScreenJob(costs, rest, wanted, remnants, prices, count, pieces),
              part ->
                  run.progress()
                      .update(
                          STAGE,
                          Math.round(PROGRESS_UNITS * (before + share * part)),
                          PROGRESS_UNITS)));
      screened.movePrices(prices, rest, count, costs.proxy().ranks() ? 0 : -costs.proxy().closed());
      done += share;
    }
  }

  /**
   * Gives the open pivots among the first ones the full check, and passes on those that are valid.
   */
  private @Nullable Label settle(int[][] rest, int count, Screened screened, Receiver receiver) {
    BitSet open = screened.open.get(0, count);
    Map<Long, Label> labels = new HashMap<>();
    Set<Long> strict = new HashSet<>();
    if (!open.isEmpty()) {
      long room = DiagonalCheck.room(costs, run.engine().taskMemory());
      ConfirmJob.Findings findings =
          jobs.run(
              STAGE + " in full",
              ConfirmJob.leastTime(rest, open.cardinality()),
              pieces -> new ConfirmJob(rest, open, room, pieces));
      findings.labels().forEach(label -> labels.putIfAbsent(label.pivot(), label));
      strict.addAll(findings.strictPivots());
    }
    for (int step = 0; step < count; step++) {
      long pivot = 0;
      for (int k = 0; k < rest.length; k++) {
        pivot += rest[k][step] * costs.shape().longStride(k);
      }
      if (labels.containsKey(pivot)) {
        return labels.get(pivot);
      }
      receiver.accept(open.get(step) ? strict.contains(pivot) : !screened.loose.get(step));
    }
    return screened.label();
  }
}
