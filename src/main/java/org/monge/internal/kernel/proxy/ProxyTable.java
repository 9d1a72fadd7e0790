package org.monge.internal.kernel.proxy;

import java.io.Serializable;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;

/**
 * Holds a proxy for each cell.
 *
 * @param ints the values if they fit 32 bits, and otherwise empty
 * @param longs the values if they do not, and otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
record ProxyTable(Proxy proxy, int[] ints, long[] longs) implements Serializable {
  /** Makes room for some cells. */
  ProxyTable(Proxy proxy, int cells) {
    this(proxy, new int[proxy.wide() ? 0 : cells], new long[proxy.wide() ? cells : 0]);
  }

  static ProxyTable of(Problem problem, Budget budget) {
    return switch (problem.arithmetic().form()) {
      case WORST_CELL ->
          new ProxyTable(Proxy.RANKS, Ranks.of(problem, new Ticker(budget)), new long[0]);
      case GENERAL -> new ProxyTable(Proxy.BLIND, problem.shape().cells());
      case WEIGHTS -> Narrowing.of(FixedPoint.of(problem, budget), problem, budget);
    };
  }

  /** Estimates the bytes that {@link #of} needs for each cell, while it works. */
  static int bytesPerCell(Problem problem) {
    Arithmetic arithmetic = problem.arithmetic();
    if (arithmetic.form() == Arithmetic.Form.GENERAL) {
      return Integer.BYTES;
    }
    if (arithmetic.multiplies()) {
      return 16;
    }
    return arithmetic.form() == Arithmetic.Form.WORST_CELL ? 28 : 100;
  }

  Lane lane(Lanes lanes) {
    return proxy.ranks() ? lanes.ranks(ints) : proxy.wide() ? lanes.longs(longs) : lanes.ints(ints);
  }
}
