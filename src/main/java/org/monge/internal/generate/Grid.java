package org.monge.internal.generate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToLongFunction;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.LongBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.run.Dice;

/** Holds an array in the making. Each step works in place, so the peak memory is 8 bytes a cell. */
final class Grid {
  /** Marks a forbidden cell. */
  static final long FORBIDDEN = Long.MAX_VALUE;

  private static final long SLICE_CONSTANTS = 1_000_000;

  private final Shape shape;
  private final long[] values;

  Grid(Shape shape) {
    this.shape = shape;
    this.values = new long[shape.cells()];
  }

  Shape shape() {
    return shape;
  }

  /** Returns the storage itself, row-major. */
  long[] values() {
    return values;
  }

  /** Sets each cell from its indices, row-major. The function must not change or keep them. */
  void fill(ToLongFunction<int[]> entry) {
    int[] sizes = shape.sizes();
    int[] cell = new int[sizes.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = entry.applyAsLong(cell);
      for (int k = cell.length - 1; k >= 0 && ++cell[k] == sizes[k]; k--) {
        cell[k] = 0;
      }
    }
  }

  /** Adds a number from 0 to the amplitude to each allowed cell. */
  void addNoise(long amplitude, Dice dice) {
    for (int i = 0; amplitude > 0 && i < values.length; i++) {
      add(i, dice.below(amplitude + 1));
    }
  }

  void addSliceConstants(Dice dice) {
    int last = shape.axes() - 1;
    long[][] constants = new long[last + 1][];
    for (int k = 0; k <= last; k++) {
      constants[k] = new long[shape.size(k)];
      Arrays.setAll(constants[k], i -> dice.below(SLICE_CONSTANTS));
    }
    long[] along = constants[last];
    for (int row = 0; row < values.length; row += along.length) {
      long shared = 0;
      for (int k = 0; k < last; k++) {
        shared += constants[k][shape.index(row, k)];
      }
      for (int i = 0; i < along.length; i++) {
        add(row + i, shared + along[i]);
      }
    }
  }

  private void add(int cell, long amount) {
    if (values[cell] != FORBIDDEN) {
      values[cell] += amount;
    }
  }

  /** Shuffles each axis by the swaps of Fisher and Yates, a block at a time to stay in cache. */
  void shuffle(Dice dice) {
    for (int k = 0; k < shape.axes(); k++) {
      int[] partners = new int[shape.size(k)];
      Arrays.setAll(partners, i -> (int) dice.below(i + 1L));
      int stride = shape.stride(k);
      for (int block = 0; block < values.length; block += partners.length * stride) {
        for (int i = 1; i < partners.length; i++) {
          swap(block + i * stride, block + partners[i] * stride, stride);
        }
      }
    }
  }

  private void swap(int a, int b, int length) {
    for (int i = 0; i < length; i++) {
      long held = values[a + i];
      values[a + i] = values[b + i];
      values[b + i] = held;
    }
  }

  /** Hands the storage over; the grid is of no use afterwards. */
  CostSource toArray() {
    BitSet forbidden = new BitSet();
    for (int i = values.length - 1; i >= 0; i--) {
      if (values[i] == FORBIDDEN) {
        forbidden.set(i);
        values[i] = 0;
      }
    }
    return new StoredSource(shape, new LongBlock(values, 0, forbidden, new BitSet()));
  }
}
