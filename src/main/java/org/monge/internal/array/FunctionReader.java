package org.monge.internal.array;

import org.monge.array.Shape;

/** Reads a {@link RowFunction}. It remembers its row, so reading along one needs no division. */
public final class FunctionReader implements CostSource.Reader {
  private static final int[] ASCENDING = Ints.range(Runs.LONGEST);

  private final Shape shape;
  private final RowFunction rows;
  private final boolean finite;
  private final int[] cell;
  private final int width;
  private long[] run = new long[1];
  private long row;

  /** Unless all entries are finite, it looks for infinities, and gives them the word 0. */
  public FunctionReader(Shape shape, RowFunction rows, boolean finite) {
    this.shape = shape;
    this.rows = rows;
    this.finite = finite;
    this.cell = new int[shape.axes()];
    this.width = shape.size(cell.length - 1);
  }

  /** Moves to an entry, and returns how many cells its row has from there on. */
  private int moveTo(long entry) {
    if (entry < row || entry >= row + width) {
      long rest = entry / width;
      row = rest * width;
      for (int k = cell.length - 2; k > 0; k--) {
        cell[k] = (int) (rest % shape.size(k));
        rest /= shape.size(k);
      }
      cell[0] = (int) rest;
    }
    cell[cell.length - 1] = (int) (entry - row);
    return width - cell[cell.length - 1];
  }

  private long compute(long entry) {
    moveTo(entry);
    rows.fill(cell, ASCENDING, 1, run);
    return run[0];
  }

  @Override
  public long word(long entry) {
    long word = compute(entry);
    return finite || RowFunction.signOf(word) == 0 ? word : 0;
  }

  @Override
  public void words(long first, int count, long[] buffer) {
    int longest = Math.min(Math.min(count, width), ASCENDING.length);
    run = run.length < longest ? new long[longest] : run;
    for (int done = 0, length; done < count; done += length) {
      length = Math.min(Math.min(count - done, longest), moveTo(first + done));
      rows.fill(cell, ASCENDING, length, run);
      System.arraycopy(run, 0, buffer, done, length);
    }
    for (int i = 0; !finite && i < count; i++) {
      buffer[i] = RowFunction.signOf(buffer[i]) == 0 ? buffer[i] : 0;
    }
  }

  @Override
  public void gather(long base, long stride, int[] indices, int count, long[] buffer) {
    if (stride == 1 && width > 1) {
      moveTo(base);
      rows.fill(cell, indices, count, buffer);
      return;
    }
    for (int i = 0; i < count; i++) {
      buffer[i] = compute(base + indices[i] * stride);
    }
  }

  @Override
  public int infinity(long entry) {
    return finite ? 0 : RowFunction.signOf(compute(entry));
  }
}
