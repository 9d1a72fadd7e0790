package org.monge.internal.kernel.proxy;

import java.io.Serializable;
import java.math.BigInteger;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.IntLane;
import org.monge.internal.kernel.lanes.LongLane;

/**
 * Describes the machine integers that stand in for the exact costs, smaller being better.
 *
 * <p>A proxy is <em>sound</em>: if the proxies of one side of an inequality, plus {@code error},
 * are at most those of the other, the exact inequality holds. So bounds on proxies can clear
 * coverings, and exact arithmetic is needed only for what they leave open.
 *
 * @param wide whether they need 64 bits, and not 32
 * @param ranks whether they combine by max, not by sum
 * @param dropped how many low bits are cut from the fixed-point values to make them
 * @param error the most by which rounding moves the two sides of an inequality apart
 * @param allowance the tolerance, rounded down
 * @param zero the value of a product's zero; no other cell has it
 * @param forbidden the value of a forbidden cell, above all others
 * @param closed a value so high that no covering with it looks violated
 * @param absorbing whether any cell is a zero or forbidden
 */
public record Proxy(
    boolean wide,
    boolean ranks,
    int dropped,
    long error,
    long allowance,
    long zero,
    long forbidden,
    long closed,
    boolean absorbing)
    implements Serializable {
  static final Proxy RANKS =
      new Proxy(false, true, 0, 0, 0, -1, Integer.MAX_VALUE, Integer.MAX_VALUE, false);

  /** Zeros with an error clear nothing, so every comparison goes to the exact arithmetic. */
  static final Proxy BLIND = new Proxy(false, false, 0, 1, 0, -1, 2, 2, false);

  /**
   * Returns the narrowest proxy for sums that cannot overflow. An absorbing value is a finite one,
   * so far out that one copy of it outweighs d ordinary values with the tolerance and the rounding.
   *
   * @param range the finite fixed-point values lie from 0 to this
   * @param rounding the most by which one of them is rounded, 0 or 1
   * @param tolerance in their unit, rounded down
   */
  static Proxy forSums(Problem problem, long range, int rounding, BigInteger tolerance) {
    long d = problem.shape().axes();
    boolean holes = problem.hasForbidden();
    boolean zeros = problem.hasZero();
    // A forbidden cell must outweigh d zeros, and a closed one d forbidden cells.
    long forbiddenGaps = zeros ? d + 1 : 1;
    long closedGaps = holes || zeros ? forbiddenGaps * (d + 1) : 1;
    // A bound adds fewer than 2d + 4 terms of that size, and a gap is under 2d(R + 4) + 1.
    long limit = LongLane.ROOM / (2 * d + 4) / closedGaps / (2 * d) - 5;
    int dropped = 0;
    while (Long.compareUnsigned(range >>> dropped, limit) > 0) {
      dropped++;
    }
    long reach = d * (range >>> dropped);
    long error = 2 * d * (rounding + (dropped > 0 ? 1 : 0));
    long allowance =
        tolerance.shiftRight(dropped).min(BigInteger.valueOf(reach + error)).longValue();
    long gap = reach + error + allowance + 1;
    long closed = gap * closedGaps;
    return new Proxy(
        closed >= IntLane.ROOM,
        false,
        dropped,
        error,
        allowance,
        zeros && problem.maximize() ? gap : -gap,
        gap * forbiddenGaps,
        closed,
        holes || zeros);
  }

  /** Returns the bytes of one value. */
  public int bytes() {
    return wide ? Long.BYTES : Integer.BYTES;
  }
}
