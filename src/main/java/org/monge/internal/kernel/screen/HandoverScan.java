package org.monge.internal.kernel.screen;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.array.Tiles;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.kernel.proxy.Proxy;
import org.monge.internal.run.Ticker;

/**
 * Works out one {@link Handover} for some pivots and some points of the given block. It reads each
 * of their rows once for all the pivots.
 *
 * <p>Take a remnant (m, w), with m on the given block and w on the kept one, and a next tuple that
 * has t on the kept block. If t comes after w, the tuple takes m alone, and loses the rise of row
 * (m, t) above the pivot's row at t; the remnant w is left. If t comes before w, the tuple becomes
 * row (m, w), and the remnant t is left. All such t are summed up in one top: the least of the
 * pivot's rows at t, each less the price of t. So one pass through the kept points serves both
 * cases.
 */
public final class HandoverScan {
  private final Costs costs;
  private final Lane lane;
  private final Proxy proxy;
  private final Ticker ticker;
  private final Screened found;
  private final int firstStep;
  private final int pivots;
  private final boolean isLast;
  private final Points given;
  private final ScanLines lines;
  private final int batch;

  /**
   * For each pivot, these are the parts of its number on the given block and on the lines' axes.
   */
  private final long[] pivotGiven;

  private final long[] pivotAcross;

  /** Holds the pivots' own rows on the present line. */
  private final Tops own;

  /** For each line, this holds the tops that stand for the earlier kept points. */
  private final @Nullable Tops[] earlier;

  private final Lane row;
  private final int[] pivotColumns;

  /** For each given point and pivot, this is the cost of the remnant at the present kept point. */
  private final long[] remnants;

  /** In the same places, this is how far a row may rise above the pivot's own. */
  private final long[] limits;

  /** For each pivot, this is the price of the present kept point. */
  private final long[] keptPrices;

  /** For each pivot, this is what the lanes could not put into the earlier tops. */
  private final long[] extras;

  /** Pivots from this one on no longer matter, as one of them is not valid. */
  private int end;

  /** These say where the scan stands, for the alarms. */
  private int point;

  private int line;

  /**
   * Says what a scan covers.
   *
   * @param order the alive indices of each axis; those at position i are the pivot of step i
   * @param firstPoint the number of the first given point
   * @param priced whether the prices of these remnants must be kept
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Tile(
      int[][] order,
      Handover handover,
      int firstStep,
      int endStep,
      long firstPoint,
      int points,
      boolean priced) {}

  private HandoverScan(Costs costs, Tile tile, Screened found, Ticker ticker) {
    Shape shape = costs.shape();
    Handover handover = tile.handover;
    int across = ((1 << shape.axes()) - 1) ^ handover.remnant();
    this.costs = costs;
    this.lane = costs.lane();
    this.proxy = costs.proxy();
    this.ticker = ticker;
    this.found = found;
    this.firstStep = tile.firstStep;
    this.pivots = tile.endStep - firstStep;
    this.end = pivots;
    this.isLast = handover.kept() == 0;
    int larger = tile.priced ? handover.remnant() : 0;
    this.given =
        Points.of(shape, tile.order, handover.given(), tile.firstPoint, tile.points, larger);
    this.lines = new ScanLines(costs, tile.order, across, firstStep);
    int[] columns = tile.order[costs.rowAxis()];
    // A batch costs each row a loop over all columns, and each pivot a loop as long as a batch.
    this.batch = Math.min(Tiles.workingCells() + 2, Math.max(24, (int) Math.sqrt(columns.length)));
    this.pivotGiven = new long[pivots];
    this.pivotAcross = new long[pivots];
    Arrays.setAll(
        pivotGiven, i -> Points.ofPivot(shape, tile.order, handover.given(), firstStep + i));
    Arrays.setAll(pivotAcross, i -> Points.ofPivot(shape, tile.order, across, firstStep + i));
    this.pivotColumns =
        Integer.bitCount(across) == 1
            ? Arrays.copyOfRange(columns, firstStep, tile.endStep)
            : new int[0];
    this.own = new Tops(lane, pivots, lines.longest(), batch, 0);
    this.earlier = new Tops[isLast ? 0 : lines.count()];
    this.row = lane.filled(Math.max(lines.longest(), pivots), 0);
    this.remnants = new long[tile.points * pivots];
    this.limits = new long[remnants.length];
    this.keptPrices = new long[pivots];
    this.extras = new long[pivots];
    Arrays.fill(limits, Long.MAX_VALUE);
    if (!showsStrictness()) {
      found.loose.set(firstStep, tile.endStep);
    }
  }

  /**
   * Scans a tile, and adds what it finds.
   *
   * @param prices those of the kept points, for each of some steps, which run fastest
   */
  public static void scan(
      Costs costs, Tile tile, long[] prices, int steps, Screened found, Ticker ticker) {
    new HandoverScan(costs, tile, found, ticker).run(tile, prices, steps);
  }

  private void run(Tile tile, long[] prices, int steps) {
    Handover handover = tile.handover;
    int[] numbers = Points.inOrder(tile.order, handover.kept());
    int larger = tile.priced ? handover.remnant() : 0;
    Points kept = Points.of(costs.shape(), tile.order, handover.kept(), 0, numbers.length, larger);
    PriceSheet sheet = tile.priced ? new PriceSheet(lane, numbers.length, remnants.length) : null;
    end = Math.min(end, Arrays.stream(given.levels).max().orElse(0) - firstStep);
    for (int turn = 0; turn < numbers.length && !isAllOpen(); turn++) {
      int w = numbers[turn];
      int alive = Math.min(end, kept.levels[w] - firstStep);
      for (int i = 0; i < alive; i++) {
        keptPrices[i] =
            isLast
                ? costs.value(pivotGiven[i] + pivotAcross[i]) + costs.margin()
                : prices[w * steps + firstStep + i];
      }
      if (alive > 0) {
        scanKept(
            kept.offsets[w], alive, sheet == null ? null : sheet.open(turn, keptPrices, extras));
      }
    }
    found.cellsRead += lines.cellsRead;
    if (sheet != null) {
      int[] places = Arrays.stream(numbers).map(w -> kept.places[w]).toArray();
      found.addPatch(
          new Screened.Patch(
              handover.remnant(), firstStep, given.places, places, sheet.prices(isLast)));
    }
  }

  /** Open pivots get the full check in any case, so a scan of only such pivots is wasted. */
  private boolean isAllOpen() {
    return found.open.nextClearBit(firstStep) >= firstStep + end;
  }

  /** Takes one kept point, for the first pivots. */
  private void scanKept(long kept, int alive, PriceSheet.@Nullable Highest highest) {
    for (int m = 0; m < given.levels.length; m++) {
      readRemnants(m, kept, Math.min(alive, given.levels[m] - firstStep));
    }
    for (line = 0; line < lines.count(); line++) {
      int count = Math.min(Math.min(alive, end), lines.level(line) - firstStep);
      if (count > 0) {
        scanLine(kept + lines.offset(line), count, highest);
      }
    }
    for (int m = 0; !isLast && m < given.levels.length; m++) {
      for (int i = 0, at = m * pivots;
          i < Math.min(alive, given.levels[m] - firstStep);
          i++, at++) {
        limits[at] = Math.min(limits[at], lane.room(remnants[at], keptPrices[i]));
      }
    }
  }

  private void readRemnants(int m, long kept, int count) {
    if (count > 0 && pivotColumns.length > 0) {
      lines.read(given.offsets[m] + kept, pivotColumns, row, 0);
    }
    for (int i = 0, at = m * pivots; i < count; i++, at++) {
      long cost =
          pivotColumns.length > 0
              ? row.get(i)
              : costs.value(given.offsets[m] + kept + pivotAcross[i]);
      remnants[at] = costs.asTuple(cost);
      if (isLast) {
        // A sum's limit leaves room to show that the inequality is strict.
        long spare = showsStrictness() ? 2 * proxy.allowance() + 1 : 0;
        limits[at] = lane.room(remnants[at], keptPrices[i]) - spare;
      } else if (proxy.ranks() && extras[i] > remnants[at]) {
        found.open.set(firstStep + i);
      }
    }
    ticker.tick(Math.max(count, 1));
  }

  /** Only plain sums show strictness in their rises: elsewhere a lower entry may still tie. */
  private boolean showsStrictness() {
    return !proxy.ranks() && !proxy.absorbing();
  }

  private void scanLine(long base, int count, PriceSheet.@Nullable Highest highest) {
    int[] columns = lines.columns(line);
    for (int i = 0; i < count; i++) {
      lines.read(base + pivotGiven[i], columns, own.rows, own.rowOf(i));
      if (proxy.absorbing()) {
        own.rows.replace(own.rowOf(i), columns.length, proxy.forbidden(), proxy.closed());
      }
    }
    own.seal(count, columns.length, -lines.skipped(line));
    Tops before = isLast ? null : earlier[line];
    if (before != null) {
      before.seal(count, columns.length, -lines.skipped(line));
    }
    Tops.Alarm opens = (i, rise) -> found.open.set(firstStep + i);
    Tops.Alarm alarm = isLast ? this::examine : opens;
    for (point = 0; point < given.levels.length; point++) {
      int alive = Math.min(Math.min(count, end), given.levels[point] - firstStep);
      if (alive > 0) {
        lines.read(base + given.offsets[point], columns, row, 0);
        own.scan(
            row, alive, limits, highest == null ? null : highest.overOwn(), point * pivots, alarm);
        if (before != null) {
          before.scan(
              row,
              alive,
              remnants,
              highest == null ? null : highest.overEarlier(),
              point * pivots,
              opens);
        }
        ticker.tick(columns.length + 16 * alive);
      }
    }
    if (!isLast) {
      lowerEarlier(before, count, columns.length);
    }
  }

  private void lowerEarlier(@Nullable Tops before, int count, int width) {
    if (before == null) {
      before =
          new Tops(lane, pivots, width, batch, proxy.ranks() ? proxy.closed() : 2 * proxy.closed());
      earlier[line] = before;
    }
    for (int i = 0; i < count; i++) {
      long extra = before.rows.lower(before.rowOf(i), own.rows, own.rowOf(i), keptPrices[i], width);
      extras[i] = Math.max(extras[i], extra);
    }
  }

  /**
   * Looks exactly at the coverings with two tuples that the present row does not clear strictly.
   */
  private void examine(int i, long rise) {
    found.loose.set(firstStep + i);
    long remnant = remnants[point * pivots + i];
    if (i >= end || lane.plus(keptPrices[i], rise) <= remnant) {
      return;
    }
    int[] columns = lines.columns(line);
    int start = own.start(i);
    int[] above = new int[columns.length - start];
    int count =
        row.above(
            start, keptPrices[i], own.rows, own.rowOf(i) + start, remnant, above.length, above);
    for (int j = 0; j < count; j++) {
      long across = lines.offset(line) + lines.step(columns[start + above[j]]);
      long pivot = pivotGiven[i] + pivotAcross[i];
      long x = pivotGiven[i] + across;
      long y = given.offsets[point] + pivotAcross[i];
      ticker.tick(64);
      if (costs.exceeds(pivot, given.offsets[point] + across, x, y)) {
        found.addLabel(firstStep + i, new Label(pivot, x, y));
        end = i;
        return;
      }
    }
  }
}
