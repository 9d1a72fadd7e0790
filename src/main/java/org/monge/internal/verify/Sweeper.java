package org.monge.internal.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.monge.array.Algebra;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;
import org.monge.internal.verify.keys.Costs;

/**
 * Clears some consecutive pivots of an order together, in a few passes over the alive rows. What it
 * does not clear goes to {@link PivotCheck}. docs/certificates.md proves its bound.
 *
 * <p>A <em>rest</em> is a cell with other indices on some axes and the pivot's on all others, the
 * row axis among them. Its <em>price</em> bounds what the pivot and a completion cost beyond the
 * other tuples of any covering that holds it. A pivot is valid if no rest is cheaper than its
 * price.
 */
final class Sweeper {
  /** These pivots are not shown to be valid, and those are not shown to be strict for q = 2. */
  final BitSet doubtful = new BitSet();

  final BitSet loose = new BitSet();

  private final Costs costs;
  private final int[][] order;
  private final int pivots;
  private final Ticker ticker;
  private final int rowAxis;
  private final int all;

  /** This is the last axis but for the row axis. No larger rest leaves one that holds it. */
  private final int topAxis;

  private final int[] columns;
  private final long[] row;

  /** No price that has a bound is larger than this in size. */
  private final long reach;

  /** For each set of axes, these are the prices of its points, with the pivots running fastest. */
  private final Map<Integer, long[]> prices = new HashMap<>();

  /** Represents the positions, from 1, that a point has on a set of axes. */
  private record Point(long offset, int level, int sum) {}

  /** Prepares for the first pivots of an order, which lists the alive indices of each axis. */
  Sweeper(Costs costs, int[][] order, int pivots, Budget budget) {
    this.costs = costs;
    this.order = order;
    this.pivots = pivots;
    this.ticker = new Ticker(budget);
    this.rowAxis = costs.rowAxis();
    this.all = (1 << order.length) - 1;
    this.topAxis = Integer.highestOneBit(all ^ 1 << rowAxis);
    this.columns = Arrays.copyOfRange(order[rowAxis], 1, order[rowAxis].length);
    this.row = new long[columns.length];
    this.reach = (2L * order.length - 1) * costs.limit();
  }

  /** Takes the rests by rising sets of axes, so that the prices of their subsets are known. */
  void run() {
    long[] own = new long[pivots];
    Arrays.setAll(own, i -> costs.high(pivot(all, i)));
    prices.put(0, own);
    for (int rest = 1; rest <= all; rest++) {
      if ((rest >> rowAxis & 1) == 0) {
        int free = rest ^ Integer.highestOneBit(rest);
        for (int kept = free; ; kept = (kept - 1) & free) {
          sweep(rest, kept);
          if (kept == 0) {
            break;
          }
        }
      }
    }
  }

  private long pivot(int axes, int step) {
    long offset = 0;
    for (int k = 0; k < order.length; k++) {
      offset += (axes >> k & 1) == 1 ? order[k][step] * costs.shape.longStride(k) : 0;
    }
    return offset;
  }

  private long count(int axes) {
    long count = 1;
    for (int k = 0; k < order.length; k++) {
      count *= (axes >> k & 1) == 1 ? order[k].length - 1 : 1;
    }
    return count;
  }

  /**
   * Returns the point with a row-major number. It is alive for as many pivots as its level says.
   */
  private Point point(int axes, long number) {
    long offset = 0;
    int level = pivots;
    int sum = 0;
    for (int k = order.length - 1; k >= 0; k--) {
      if ((axes >> k & 1) == 1) {
        int position = 1 + (int) (number % (order[k].length - 1));
        number /= order[k].length - 1;
        offset += order[k][position] * costs.shape.longStride(k);
        level = Math.min(level, position);
        sum += position;
      }
    }
    return new Point(offset, level, sum);
  }

  /** Returns the number of the point that two points make on the union of their sets. */
  private int joined(int first, long a, int second, long b) {
    long number = 0;
    long stride = 1;
    for (int k = order.length - 1; k >= 0; k--) {
      int size = order[k].length - 1;
      if ((first >> k & 1) == 1) {
        number += a % size * stride;
        a /= size;
        stride *= size;
      } else if ((second >> k & 1) == 1) {
        number += b % size * stride;
        b /= size;
        stride *= size;
      }
    }
    return (int) number;
  }

  /**
   * Takes the rests whose next tuple has the pivot's indices on all their axes but the kept ones.
   */
  private void sweep(int rest, int kept) {
    int given = rest ^ kept;
    List<Point> keptPoints =
        LongStream.range(0, count(kept)).mapToObj(w -> point(kept, w)).toList();
    List<Integer> turns =
        IntStream.range(0, keptPoints.size())
            .boxed()
            .sorted(Comparator.comparingInt(w -> keptPoints.get(w).sum))
            .toList();
    int chunk = Math.max(1, Tiles.workingCells() / pivots);
    for (long first = 0; first < count(given); first += chunk) {
      Pass pass = new Pass(rest, kept, first, (int) Math.min(chunk, count(given) - first));
      turns.forEach(w -> pass.take(w, keptPoints.get(w)));
      pass.finish(turns, keptPoints);
    }
  }

  /** Returns a key as it counts in a covering. Nothing rises above a forbidden tuple. */
  private long asTuple(long low) {
    return low == costs.infinite && !costs.bottleneck ? 3 * low : low;
  }

  /** Makes a price that is past all bounds infinite, and raises one that is too low to add up. */
  private long clamped(long price) {
    return costs.bottleneck ? price : price > reach ? costs.infinite : Math.max(price, -reach);
  }

  /** Goes through the kept points in turn, for a chunk of the given points. */
  private final class Pass {
    private final int rest;
    private final int kept;
    private final int across;
    private final long first;
    private final Point[] given;
    private final long[] keptPrices;
    private final boolean priced;
    private final long[] pivotGiven = new long[pivots];
    private final long[] pivotAcross = new long[pivots];
    private final Ceilings own = new Ceilings(costs, pivots, columns.length, 0);

    /** For each line, this is the least of the pivot's rows so far, each less its point's price. */
    private final Map<Long, Ceilings> earlier = new HashMap<>();

    /** Under bottleneck, this is the highest price so far that was above one of those keys. */
    private final long[] earlierPrices = new long[pivots];

    /**
     * By given point and pivot, this is the most that a row may rise without harm to an earlier
     * rest.
     */
    private final long[] room;

    /** If the prices are kept, these are the rises above the pivot's rows at each kept point. */
    private final Map<Integer, long[]> ownRises = new HashMap<>();

    Pass(int rest, int kept, long first, int count) {
      this.rest = rest;
      this.kept = kept;
      this.across = all ^ rest;
      this.first = first;
      this.given = new Point[count];
      this.keptPrices = Objects.requireNonNull(prices.get(kept));
      this.priced = (rest & topAxis) == 0;
      this.room = filled(count * pivots, 4 * Math.min(costs.infinite, Long.MAX_VALUE / 4) + 3);
      Arrays.setAll(given, m -> point(rest ^ kept, first + m));
      Arrays.setAll(pivotGiven, i -> pivot(rest ^ kept, i));
      Arrays.setAll(pivotAcross, i -> pivot(across, i));
      Arrays.fill(earlierPrices, costs.noRise());
    }

    private long[] filled(int length, long value) {
      long[] values = new long[length];
      Arrays.fill(values, value);
      return values;
    }

    void take(int number, Point w) {
      long[] allowed = new long[room.length];
      for (int m = 0; m < given.length; m++) {
        for (int i = 0; i < Math.min(w.level, given[m].level); i++) {
          int at = m * pivots + i;
          allowed[at] =
              asTuple(costs.low(given[m].offset + w.offset + pivotAcross[i])) + costs.slack;
          room[at] = kept == 0 ? room(allowed[at], keptPrices[i]) - strictness() : room[at];
        }
        ticker.tick(pivots);
      }
      // Where no price is kept, a rise matters only if it passes its limit, so that is the start.
      long lowest = costs.bottleneck ? costs.noRise() : 4 * costs.noRise();
      long[] overOwn = priced ? filled(room.length, lowest) : room.clone();
      long[] overEarlier = priced ? filled(room.length, lowest) : allowed.clone();
      long[] pricesBefore = earlierPrices.clone();
      int lineAxes = across ^ 1 << rowAxis;
      for (long line = 0; line < count(lineAxes); line++) {
        Point u = point(lineAxes, line);
        takeLine(
            line, w.offset + u.offset, Math.min(w.level, u.level), number, overOwn, overEarlier);
      }
      for (int m = 0; m < given.length; m++) {
        for (int i = 0; i < Math.min(w.level, given[m].level); i++) {
          int at = m * pivots + i;
          long keptPrice = keptPrices[number * pivots + i];
          long price =
              kept == 0
                  ? costs.plus(keptPrice, overOwn[at])
                  : costs.bottleneck ? Math.max(pricesBefore[i], overEarlier[at]) : overEarlier[at];
          if (price > allowed[at] || (kept != 0 && overOwn[at] > room[at])) {
            doubtful.set(i);
          }
          if (kept == 0 && (overOwn[at] > room[at] || !isPlain(allowed[at]))) {
            loose.set(i);
          }
          room[at] = Math.min(room[at], room(allowed[at], keptPrice));
          raisePrice(m, number, i, price);
        }
      }
      if (priced && kept != 0) {
        ownRises.put(number, overOwn);
      }
    }

    /** A sum is strict if it holds by more than the slack, which is less than a unit too small. */
    private long strictness() {
      return costs.bottleneck ? 0 : 2 * costs.slack + 1;
    }

    /** Only finite sums show strictness in their keys. */
    private boolean isPlain(long allowed) {
      return costs.problem.algebra() == Algebra.SUM
          && !costs.problem.hasForbidden()
          && allowed < costs.infinite;
    }

    /** Returns the largest rise that keeps a price within what is allowed. */
    private long room(long allowed, long price) {
      return costs.bottleneck ? (price <= allowed ? allowed : Long.MIN_VALUE) : allowed - price;
    }

    private void takeLine(
        long line, long base, int alive, int number, long[] overOwn, long[] overEarlier) {
      for (int i = 0; i < alive; i++) {
        long[] keys = own.rows[i];
        costs.row(base + pivotGiven[i], columns, false, keys);
        for (int j = 0; costs.problem.hasForbidden() && j < keys.length; j++) {
          keys[j] = asTuple(keys[j]);
        }
      }
      own.prepare(alive);
      Ceilings before = earlier.get(line);
      if (before != null) {
        before.prepare(alive);
      }
      for (int m = 0; m < given.length; m++) {
        int count = Math.min(alive, given[m].level);
        costs.row(base + given[m].offset, columns, true, row);
        own.raise(row, count, overOwn, m * pivots);
        if (before != null) {
          before.raise(row, count, overEarlier, m * pivots);
        }
        ticker.tick(row.length + 32 * count);
      }
      if (kept != 0) {
        long highest = costs.bottleneck ? costs.infinite : 4 * costs.infinite;
        lower(
            earlier.computeIfAbsent(
                line, unused -> new Ceilings(costs, pivots, row.length, highest)),
            alive,
            number);
      }
    }

    private void lower(Ceilings before, int alive, int number) {
      for (int i = 0; i < alive; i++) {
        long price = keptPrices[number * pivots + i];
        long[] keys = own.rows[i];
        long[] least = before.rows[i];
        for (int j = i; j < keys.length; j++) {
          least[j] = Math.min(least[j], costs.bottleneck ? keys[j] : keys[j] - price);
          earlierPrices[i] = price > keys[j] ? Math.max(earlierPrices[i], price) : earlierPrices[i];
        }
      }
    }

    private void raisePrice(int m, int number, int i, long price) {
      if (priced) {
        long[] table = prices.get(rest);
        if (table == null) {
          table = filled(Math.toIntExact(count(rest) * pivots), clamped(costs.noRise()));
          prices.put(rest, table);
        }
        int at = joined(rest ^ kept, first + m, kept, number) * pivots + i;
        table[at] = Math.max(table[at], clamped(price));
      }
    }

    /** Adds to each price what the tuples at later kept points may lose. */
    void finish(List<Integer> turns, List<Point> keptPoints) {
      long[] later = filled(room.length, costs.bottleneck ? costs.noRise() : 4 * costs.noRise());
      for (int turn = turns.size() - 1; priced && kept != 0 && turn >= 0; turn--) {
        int number = turns.get(turn);
        long[] rises = Objects.requireNonNull(ownRises.get(number));
        for (int m = 0; m < given.length; m++) {
          for (int i = 0; i < Math.min(keptPoints.get(number).level, given[m].level); i++) {
            int at = m * pivots + i;
            raisePrice(m, number, i, costs.plus(keptPrices[number * pivots + i], later[at]));
            later[at] = Math.max(later[at], rises[at]);
          }
        }
      }
    }
  }
}
