package org.monge.internal.solve.axial;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;

/**
 * Represents one phase of the integer program, which chooses columns that cover each row once at
 * the least total. For every such choice, the sum of the digits of its cells is {@code offset} plus
 * its total.
 *
 * <p>Models are immutable. Columns are in rising order, so the slacks come first.
 */
final class Model {
  /**
   * Holds what an earlier phase leaves to a later one. A choice may be up to {@code width} worse
   * than the best of that phase, and pays {@code cost} for each unit.
   */
  record Carry(Model earlier, long best, long width, long cost) {}

  final Rows rows;
  final long[] columns;
  final long[] costs;
  final BigInteger offset;
  final @Nullable Carry carry;

  private Model(Rows rows, long[] columns, long[] costs, BigInteger offset, @Nullable Carry carry) {
    this.rows = rows;
    this.columns = columns;
    this.costs = costs;
    this.offset = offset;
    this.carry = carry;
  }

  /** Returns the first phase, on the allowed cells. */
  static Model of(Shape shape, LongPredicate allowed, LongUnaryOperator digits) {
    Rows rows = new Rows(shape);
    LongStream cells = LongStream.range(0, shape.cellCount()).filter(allowed);
    long[] columns = LongStream.concat(Arrays.stream(rows.slacksBeside()), cells).toArray();
    long[] costs = Arrays.stream(columns).map(c -> c < 0 ? 0 : digits.applyAsLong(c)).toArray();
    return new Model(rows, columns, costs, BigInteger.ZERO, null);
  }

  int size() {
    return columns.length;
  }

  /** Returns the place of a column, or a negative number if it has been dropped. */
  int find(long column) {
    return Arrays.binarySearch(columns, column);
  }

  /** Returns the total of an assignment, all of whose columns are still here. */
  long total(long[] cells) {
    long total = carry == null ? 0 : carry.cost() * (carry.earlier().total(cells) - carry.best());
    for (long cell : cells) {
      total += costs[find(cell)];
    }
    for (long slack : rows.slacksBeside(cells)) {
      total += costs[find(slack)];
    }
    return total;
  }

  /** Returns the columns at the places that pass. */
  Model keep(IntPredicate place) {
    return select(IntStream.range(0, size()).filter(place).toArray());
  }

  /** Returns the columns at some places, in rising order. */
  Model select(int[] places) {
    return new Model(
        rows,
        Arrays.stream(places).mapToLong(c -> columns[c]).toArray(),
        Arrays.stream(places).mapToLong(c -> costs[c]).toArray(),
        offset,
        carry);
  }

  /** Returns the model without the columns that cost more than a limit. */
  Model upTo(long limit) {
    return keep(c -> costs[c] <= limit);
  }

  /** Tells whether every row has a column. */
  boolean coversAllRows() {
    BitSet covered = new BitSet();
    for (int[] axis : rows.table(columns)) {
      Arrays.stream(axis).filter(row -> row >= 0).forEach(covered::set);
    }
    return covered.cardinality() == rows.count();
  }

  /**
   * Moves a price for each row, and then the least cost that is left in each row, to the offset.
   * Afterwards no cost is negative, so the offset is a bound. That holds for any prices: rounding
   * in the solver that proposed them can only weaken the bound.
   */
  Model reduced(long[] prices) {
    int[][] table = rows.table(columns);
    long[] left = costs.clone();
    long moved = Arrays.stream(prices).sum();
    for (int[] axis : table) {
      subtract(left, axis, prices);
    }
    // Short axes first: they have no slack, which would have to pay for a negative least cost.
    Comparator<Integer> bySize = Comparator.comparingInt(rows.shape()::size);
    for (int k : IntStream.range(0, table.length).boxed().sorted(bySize).toList()) {
      int[] axis = table[k];
      long[] least = new long[rows.count()];
      Arrays.fill(least, Long.MAX_VALUE);
      for (int c = 0; c < left.length; c++) {
        if (axis[c] >= 0) {
          least[axis[c]] = Math.min(least[axis[c]], left[c]);
        }
      }
      subtract(left, axis, least);
      moved += Arrays.stream(least).filter(price -> price != Long.MAX_VALUE).sum();
    }
    return new Model(rows, columns, left, offset.add(BigInteger.valueOf(moved)), carry);
  }

  private static void subtract(long[] costs, int[] axis, long[] prices) {
    for (int c = 0; c < costs.length; c++) {
      costs[c] -= axis[c] < 0 ? 0 : prices[axis[c]];
    }
  }

  /** Shifts more digits in below the costs, which must have room for them. There is no carry. */
  Model folded(int step, LongUnaryOperator digits) {
    long[] longer = new long[size()];
    Arrays.setAll(
        longer, c -> (costs[c] << step) + (columns[c] < 0 ? 0 : digits.applyAsLong(columns[c])));
    return new Model(rows, columns, longer, offset.shiftLeft(step), null);
  }

  /**
   * Returns a phase for the next digits alone, among the choices within a width of this phase's
   * best.
   */
  Model carried(long best, long width, int step, LongUnaryOperator digits) {
    return new Model(
        rows,
        columns,
        Arrays.stream(columns).map(c -> c < 0 ? 0 : digits.applyAsLong(c)).toArray(),
        offset.add(BigInteger.valueOf(best)).shiftLeft(step),
        new Carry(this, best, width, 1L << step));
  }
}
