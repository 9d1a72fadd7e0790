package org.monge.internal.solve.flow;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.monge.array.Shape;

/**
 * Lays a matrix out as the rows and columns of a network, with their amounts.
 *
 * <p>An assignment takes the shorter axis as its rows. If the other is longer, a spare row comes
 * first: it has no cells and no costs, and supplies the columns that stay unused.
 */
public final class Layout {
  final BigInteger[] supply;
  final BigInteger[] demand;
  private final int spareRows;
  private final long rowStride;
  private final long columnStride;

  private Layout(Shape shape, int rowAxis, BigInteger[] supply, BigInteger[] demand) {
    this.supply = supply;
    this.demand = demand;
    this.spareRows = supply.length - shape.size(rowAxis);
    this.rowStride = shape.longStride(rowAxis);
    this.columnStride = shape.longStride(1 - rowAxis);
  }

  public static Layout transport(Shape shape, BigInteger[] supply, BigInteger[] demand) {
    return new Layout(shape, 0, supply, demand);
  }

  public static Layout assignment(Shape shape) {
    int rowAxis = shape.size(0) <= shape.size(1) ? 0 : 1;
    int columns = shape.size(1 - rowAxis);
    return new Layout(shape, rowAxis, supplies(shape.diagonal(), columns), ones(columns));
  }

  /**
   * Returns the supplies of an assignment of rows to at least as many columns; a spare row is
   * first.
   */
  public static BigInteger[] supplies(int rows, int columns) {
    BigInteger[] supply = ones(rows < columns ? rows + 1 : rows);
    supply[0] = BigInteger.valueOf(Math.max(1, columns - rows));
    return supply;
  }

  public static BigInteger[] ones(int count) {
    BigInteger[] ones = new BigInteger[count];
    Arrays.fill(ones, BigInteger.ONE);
    return ones;
  }

  /** Returns the cell of an arc, or -1 in the spare row. */
  public long cell(int row, int column) {
    return row < spareRows ? -1 : (row - spareRows) * rowStride + column * columnStride;
  }

  /** Returns the cells that carry flow. */
  public long[] cells(List<Flow> flows) {
    return flows.stream()
        .mapToLong(flow -> cell(flow.row(), flow.column()))
        .filter(cell -> cell >= 0)
        .toArray();
  }
}
