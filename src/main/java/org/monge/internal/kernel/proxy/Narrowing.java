package org.monge.internal.kernel.proxy;

import java.util.Arrays;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.run.Budget;

/**
 * Takes the slice constants out of fixed-point values, which changes no inequality, and puts the
 * rest in the narrowest lanes that cannot overflow.
 */
final class Narrowing {
  private final FixedPoint.RowReader rows;

  /** Short rows are read several at a time, up to this many values, as each read has its cost. */
  private static final int BLOCK = 2048;

  /** This buffer holds the rows that were read last, from {@link #firstRow} to {@link #endRow}. */
  private long[] values = {};

  private int firstRow;
  private int endRow;

  private final Shape shape;
  private final int width;

  /** These constants are taken from each row, and from each position in a row. */
  private final long[] fromRow;

  private final long[] fromColumn;
  private long range;

  private Narrowing(FixedPoint.RowReader rows, Shape shape) {
    this.rows = rows;
    this.shape = shape;
    this.width = shape.size(shape.axes() - 1);
    this.fromRow = new long[shape.cells() / width];
    this.fromColumn = new long[width];
  }

  static ProxyTable of(FixedPoint fixed, Problem problem, Budget budget) {
    Narrowing narrowing = new Narrowing(fixed.rows(), problem.shape());
    narrowing.findRowConstants();
    budget.check();
    narrowing.findColumnConstants();
    budget.check();
    return narrowing.pack(fixed, problem);
  }

  /**
   * Takes out the least value of each slice in turn, on all axes but the last. Row minima are
   * enough for that.
   */
  private void findRowConstants() {
    for (int row = 0; row < fromRow.length; row++) {
      fromRow[row] = least(row);
    }
    if (shape.axes() == 2) {
      // Each row is a slice of its own.
      return;
    }
    long[] rest = fromRow.clone();
    for (int k = 0; k < shape.axes() - 1; k++) {
      int stride = shape.stride(k) / width;
      long[] least = new long[shape.size(k)];
      Arrays.fill(least, Long.MAX_VALUE);
      for (int row = 0; row < rest.length; row++) {
        int slice = row / stride % least.length;
        least[slice] = Math.min(least[slice], rest[row]);
      }
      for (int row = 0; row < rest.length; row++) {
        rest[row] -= rest[row] < FixedPoint.ZERO ? least[row / stride % least.length] : 0;
      }
    }
    Arrays.setAll(fromRow, row -> fromRow[row] - rest[row]);
  }

  /** Makes sure that the buffer holds a row, and returns where it starts there. */
  private int load(int row) {
    if (row < firstRow || row >= endRow) {
      int count = Math.min(Math.max(1, BLOCK / width), fromRow.length - row);
      values = values.length == count * width ? values : new long[count * width];
      rows.read((long) row * width, values);
      firstRow = row;
      endRow = row + count;
    }
    return (row - firstRow) * width;
  }

  private long least(int row) {
    int at = load(row);
    long least = Long.MAX_VALUE;
    for (int t = 0; t < width; t++) {
      least = Math.min(least, values[at + t]);
    }
    return least;
  }

  private void findColumnConstants() {
    long[] most = new long[width];
    Arrays.fill(fromColumn, Long.MAX_VALUE);
    for (int row = 0; row < fromRow.length; row++) {
      measure(row, most);
    }
    for (int t = 0; t < width; t++) {
      range = Math.max(range, most[t] - fromColumn[t]);
    }
  }

  private void measure(int row, long[] most) {
    int at = load(row);
    for (int t = 0; t < width; t++) {
      long value = values[at + t];
      if (value < FixedPoint.ZERO) {
        fromColumn[t] = Math.min(fromColumn[t], value - fromRow[row]);
        most[t] = Math.max(most[t], value - fromRow[row]);
      }
    }
  }

  private ProxyTable pack(FixedPoint fixed, Problem problem) {
    Proxy proxy = Proxy.forSums(problem, range, fixed.error(), fixed.allowance());
    ProxyTable table = new ProxyTable(proxy, shape.cells());
    Lane lane = table.lane(Lanes.SCALAR);
    for (int row = 0; row < fromRow.length; row++) {
      write(row, proxy.dropped(), proxy, lane);
    }
    return table;
  }

  private void write(int row, int dropped, Proxy proxy, Lane lane) {
    int at = load(row);
    for (int t = 0; t < width; t++) {
      long value = values[at + t];
      lane.set(
          row * width + t,
          value < FixedPoint.ZERO
              ? (value - fromRow[row] - fromColumn[t]) >> dropped
              : value == FixedPoint.ZERO ? proxy.zero() : proxy.forbidden());
    }
  }
}
