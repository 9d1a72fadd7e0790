package org.monge.internal.kernel.screen;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.internal.kernel.lanes.Lane;

/**
 * Collects the rises of one {@link HandoverScan}, and turns them into the prices of its remnants.
 */
final class PriceSheet {
  private final Lane lane;
  private final int size;
  private final @Nullable Highest[] turns;

  /**
   * Holds the figures of one kept point. The rises are by given point and then by pivot.
   *
   * @param overOwn the most that a row rises above the pivot's own
   * @param overEarlier the most that it rises above the tops of the earlier kept points
   * @param keptPrices for each pivot, the price of the kept point
   * @param extras for each pivot, what goes with a rise above the earlier tops
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Highest(long[] overOwn, long[] overEarlier, long[] keptPrices, long[] extras) {}

  /** Makes a sheet for some kept points, each with so many pairs of a given point and a pivot. */
  PriceSheet(Lane lane, int keptPoints, int size) {
    this.lane = lane;
    this.size = size;
    this.turns = new Highest[keptPoints];
  }

  /** Starts the kept point that has this turn in their order. */
  Highest open(int turn, long[] keptPrices, long[] extras) {
    Highest highest = new Highest(lowest(), lowest(), keptPrices.clone(), extras.clone());
    turns[turn] = highest;
    return highest;
  }

  private long[] lowest() {
    long[] rises = new long[size];
    Arrays.fill(rises, lane.lowest());
    return rises;
  }

  /**
   * Returns the prices, by turn, given point and pivot.
   *
   * @param isLast whether no axis is kept, so that the one kept point is also the next tuple's
   */
  long[] prices(boolean isLast) {
    long[] prices = new long[turns.length * size];
    Arrays.fill(prices, lane.lowest());
    long[] later = lowest();
    for (int turn = turns.length - 1; turn >= 0; turn--) {
      Highest highest = turns[turn];
      for (int at = 0; highest != null && at < size; at++) {
        int pivot = at % highest.extras.length;
        long rise = isLast ? highest.overOwn[at] : later[at];
        prices[turn * size + at] =
            Math.max(
                lane.plus(highest.keptPrices[pivot], rise),
                lane.plus(highest.extras[pivot], highest.overEarlier[at]));
        later[at] = Math.max(later[at], highest.overOwn[at]);
      }
    }
    return prices;
  }
}
