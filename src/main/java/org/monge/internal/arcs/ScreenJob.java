package org.monge.internal.arcs;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.internal.array.Tiles;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.kernel.screen.Handover;
import org.monge.internal.kernel.screen.HandoverScan;
import org.monge.internal.kernel.screen.Points;
import org.monge.internal.kernel.screen.Screened;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Ticker;

/**
 * Scans the remnants of one size for some pivots. The prices of all smaller remnants must be known,
 * so a screening is d − 1 of these jobs in turn. A task takes a range of pivots and a range of
 * rows.
 */
public final class ScreenJob implements Job<Costs, Screened> {
  private static final long serialVersionUID = 1L;

  /** A task with more pivots would save little reading, and its tops would leave the cache. */
  private static final int MOST_PIVOTS = 384;

  private static final int MOST_TASKS_TO_A_STRIP = 4096;

  private final int[][] order;
  private final long[][] prices;
  private final int pricedSteps;
  private final int rowAxis;
  private final Strip[] strips;

  /** For each strip, this is the number of its first task, and one more entry ends the list. */
  private final int[] starts;

  /** Stepping by this mixes heavy and light tasks, so that the share done tells the time left. */
  private final long mixer;

  /** Represents one handover and a range of pivots, with the given points that may be alive. */
  private record Strip(
      Handover handover, int from, int to, long firstPoint, long points, int chunk, int tasks)
      implements Serializable {}

  /**
   * Plans a job of about so many tasks, or more where the memory of a task asks for that.
   *
   * @param order the indices alive at the first step; those at position i are the pivot of step i
   * @param prices as {@link Screened#movePrices} has left them, for so many priced steps
   */
  public ScreenJob(
      Costs costs,
      int[][] order,
      int steps,
      int size,
      long[][] prices,
      int pricedSteps,
      int pieces) {
    this.order = order;
    this.prices = prices;
    this.pricedSteps = pricedSteps;
    this.rowAxis = costs.rowAxis();
    List<Handover> handovers = Handover.ofSize(size, order.length, rowAxis);
    List<Strip> planned = new ArrayList<>();
    for (Handover handover : handovers) {
      // With two indices left on an axis, no covering has a third tuple.
      int needed = handover.kept() == 0 ? steps : Math.min(steps, shortest(order) - 2);
      plan(handover, needed, (pieces - 1) / handovers.size() + 1, planned);
    }
    this.strips = planned.toArray(new Strip[0]);
    this.starts = new int[strips.length + 1];
    for (int i = 0; i < strips.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], strips[i].tasks);
    }
    BigInteger factor = BigInteger.valueOf((long) (0.618 * tasks()));
    while (!factor.gcd(BigInteger.valueOf(tasks())).equals(BigInteger.ONE)) {
      factor = factor.add(BigInteger.ONE);
    }
    this.mixer = factor.longValue();
  }

  private static int shortest(int[][] order) {
    return Arrays.stream(order).mapToInt(indices -> indices.length).min().orElseThrow();
  }

  /**
   * A task reads a row for each pivot and each point, and works for each pair, so squares are best.
   */
  private void plan(Handover handover, int steps, int tasks, List<Strip> planned) {
    long points = Points.count(order, handover.given());
    double area = Math.max(1, (double) steps * points / tasks);
    double most =
        Math.min(
            Math.min(MOST_PIVOTS, Tiles.workingCells() + 4),
            Math.max(Math.sqrt(area), area / points));
    if (handover.kept() != 0) {
      int across = ((1 << order.length) - 1) ^ handover.remnant();
      most = Math.min(most, 4.0 * (Tiles.workingCells() + 16) / Points.count(order, across));
    }
    int ranges = (int) Math.ceil(steps / Math.max(1, Math.floor(most)));
    for (int range = 0; range < ranges; range++) {
      int from = (int) Tiles.start(steps, range, ranges);
      int to = (int) Tiles.start(steps, range + 1, ranges);
      // The points before this one hold an index that is peeled by then.
      long first =
          points / (order[Integer.numberOfTrailingZeros(handover.given())].length - 1) * from;
      int chunk = (int) Math.max(1, Math.ceil(Math.min(area, Tiles.workingCells()) / (to - from)));
      int count = (int) Math.min(MOST_TASKS_TO_A_STRIP, (points - first - 1) / chunk + 1);
      planned.add(new Strip(handover, from, to, first, points - first, chunk, count));
    }
  }

  /** Returns the most pivots whose prices take no more than a small share of the heap. */
  public static int mostSteps(Costs costs, int[][] order, long memory) {
    double perStep = 1;
    for (int size = 1; size < order.length; size++) {
      for (Handover handover : Handover.ofSize(size, order.length, costs.rowAxis())) {
        perStep +=
            handover.isPriced(order.length, costs.rowAxis())
                ? (double) Points.count(order, handover.remnant())
                : 0;
      }
    }
    return (int) Math.max(1, Math.min(Tiles.cells() + 16, memory / 64) / perStep);
  }

  @Override
  public int tasks() {
    return Math.max(1, starts[strips.length]);
  }

  @Override
  public Screened run(Costs costs, int task, Budget budget) {
    Screened found = new Screened();
    if (strips.length == 0) {
      return found;
    }
    int number = (int) (task * mixer % tasks());
    int place = Tiles.partOf(starts, number);
    Strip strip = strips[place];
    int part = number - starts[place];
    Handover handover = strip.handover;
    long[] keptPrices = handover.kept() == 0 ? new long[0] : prices[handover.kept()];
    boolean priced = handover.isPriced(order.length, rowAxis);
    Ticker ticker = new Ticker(budget);
    long end = strip.firstPoint + Tiles.start(strip.points, part + 1, strip.tasks);
    for (long first = strip.firstPoint + Tiles.start(strip.points, part, strip.tasks);
        first < end && strip.from < found.labelled();
        first += strip.chunk) {
      int to = Math.min(strip.to, found.labelled());
      int points = (int) Math.min(strip.chunk, end - first);
      HandoverScan.Tile tile =
          new HandoverScan.Tile(order, handover, strip.from, to, first, points, priced);
      HandoverScan.scan(costs, tile, keptPrices, pricedSteps, found, ticker);
    }
    return found;
  }

  @Override
  public Screened merge(Screened a, Screened b) {
    return a.add(b);
  }
}
