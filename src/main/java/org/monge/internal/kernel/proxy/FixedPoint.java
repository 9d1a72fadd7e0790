package org.monge.internal.kernel.proxy;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.run.Budget;

/**
 * Reads a problem's {@link Weights} as rows of longs. Each is below 2⁵⁸ in size, or is a marker.
 *
 * @param error is the most by which one value is rounded, 0 or 1
 * @param allowance is the tolerance in the unit of the values, rounded down
 */
record FixedPoint(RowReader rows, int error, BigInteger allowance) {
  static final int BITS = 58;
  static final long FORBIDDEN = Long.MAX_VALUE;

  /** This marks a product's zero. */
  static final long ZERO = Long.MAX_VALUE - 1;

  /** Fills a buffer with the values from a cell on, which may span several rows. */
  interface RowReader {
    void read(long first, long[] row);
  }

  static FixedPoint of(Problem problem, Budget budget) {
    Weights weights = problem.arithmetic().weights(problem, budget::check);
    OptionalInt fitting = weights.shiftFor(BITS - 1);
    BigInteger allowance =
        weights
            .unit()
            .map(unit -> problem.tolerance().divideToIntegralValue(unit.abs()).toBigInteger())
            .orElse(BigInteger.ZERO);
    if (fitting.isEmpty()) {
      return WideIntegers.of(problem, weights, allowance, budget);
    }
    int shift = fitting.getAsInt();
    Exchange cells = new Exchange(problem);
    RowReader rows =
        (first, row) -> {
          weights.digits(first, shift, row);
          for (int t = 0; !cells.cancels() && t < row.length; t++) {
            row[t] =
                cells.isForbidden(first + t) ? FORBIDDEN : cells.isZero(first + t) ? ZERO : row[t];
          }
        };
    return new FixedPoint(
        weights.isRounded() ? kept(rows, problem.shape(), budget) : rows,
        weights.isRounded() || shift > 0 ? 1 : 0,
        allowance.shiftRight(shift));
  }

  /** Reads rows of values that are all in memory. */
  static RowReader rowsOf(long[] values) {
    return (first, row) -> System.arraycopy(values, (int) first, row, 0, row.length);
  }

  /** Works out each row once, as logarithms are too slow to take again in every pass. */
  private static RowReader kept(RowReader rows, Shape shape, Budget budget) {
    long[] values = new long[shape.cells()];
    long[] row = new long[shape.size(shape.axes() - 1)];
    for (int first = 0; first < values.length; first += row.length) {
      budget.check();
      rows.read(first, row);
      System.arraycopy(row, 0, values, first, row.length);
    }
    return rowsOf(values);
  }
}
