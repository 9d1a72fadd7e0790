package org.monge.internal.kernel.proxy;

import java.io.Serializable;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.IntLane;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;

/**
 * Holds machine integers that stand in for the exact costs, smaller being better.
 *
 * <p>A proxy is <em>sound</em>: if the proxies of one side of an inequality, plus {@code error},
 * are at most those of the other, the exact inequality holds. So bounds on proxies can clear
 * coverings, and exact arithmetic is needed only for what they leave open.
 *
 * @param ints the values if they fit 32 bits, and otherwise empty
 * @param longs the values if they do not, and otherwise empty
 * @param ranks whether they combine by max, not by sum
 * @param error the most by which rounding moves the two sides of an inequality apart
 * @param allowance the tolerance, rounded down
 * @param zero the value of a product's zero; no other cell has it
 * @param forbidden the value of a forbidden cell, above all others
 * @param closed a value so high that no covering with it looks violated
 * @param absorbing whether any cell is a zero or forbidden
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record Proxy(
    int[] ints,
    long[] longs,
    boolean ranks,
    long error,
    long allowance,
    long zero,
    long forbidden,
    long closed,
    boolean absorbing)
    implements Serializable {
  static Proxy of(Problem problem, Budget budget) {
    return switch (problem.arithmetic().form()) {
      case WORST_CELL ->
          new Proxy(
              Ranks.of(problem, new Ticker(budget)),
              new long[0],
              true,
              0,
              0,
              -1,
              IntLane.ROOM * 4L - 1,
              IntLane.ROOM * 4L - 1,
              false);
      // Zeros with an error clear nothing, so every comparison goes to the exact arithmetic.
      case GENERAL ->
          new Proxy(new int[problem.shape().cells()], new long[0], false, 1, 0, -1, 2, 2, false);
      case WEIGHTS -> Narrowing.of(FixedPoint.of(problem, budget), problem, budget);
    };
  }

  Lane lane(Lanes lanes) {
    return ranks ? lanes.ranks(ints) : ints.length > 0 ? lanes.ints(ints) : lanes.longs(longs);
  }
}
