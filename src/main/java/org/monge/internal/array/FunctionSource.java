package org.monge.internal.array;

import org.monge.array.Shape;

/** Computes its entries whenever they are read, a row at a time, and holds none of them. */
public final class FunctionSource implements CostSource {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final int scale;
  private final RowFunction rows;
  private final EntrySummary summary;

  /**
   * Makes a source whose entries are the function's words times 10^-scale.
   *
   * @param finite whether every entry is known to be finite; if not, one pass finds out
   */
  public FunctionSource(Shape shape, int scale, RowFunction rows, boolean finite) {
    this.shape = Limits.withinCells(shape);
    this.scale = scale;
    this.rows = rows;
    this.summary = finite ? EntrySummary.FINITE : survey();
  }

  private EntrySummary survey() {
    long[] firsts = {-1, -1};
    new Entries(encoding(), new Cursor(false), shape.cellCount())
        .forEachRun(
            (first, count, words) -> {
              for (int i = 0; i < count; i++) {
                int sign = signOfInfinity(words[i]);
                if (sign != 0 && firsts[(1 - sign) / 2] < 0) {
                  firsts[(1 - sign) / 2] = first + i;
                }
              }
            });
    return new EntrySummary(firsts[0], firsts[1], 0);
  }

  private static int signOfInfinity(long word) {
    return word == RowFunction.INFINITY ? 1 : word <= -RowFunction.INFINITY ? -1 : 0;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Encoding encoding() {
    return new Encoding.Scaled(scale);
  }

  @Override
  public EntrySummary summary() {
    return summary;
  }

  @Override
  public Reader open() {
    return new Cursor(summary.hasInfinity());
  }

  /** Remembers its row, so that reading along one needs no division. */
  private final class Cursor implements Reader {
    private final int[] cell = new int[shape.axes()];
    private final int width = shape.size(cell.length - 1);
    private final long[] single = new long[1];
    private long row;

    /** If so, it reports infinities and gives them the word 0, which keeps weights short. */
    private final boolean watchful;

    Cursor(boolean watchful) {
      this.watchful = watchful;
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
      rows.fill(cell, 1, single, 0);
      return single[0];
    }

    @Override
    public long word(long entry) {
      long word = compute(entry);
      return watchful && signOfInfinity(word) != 0 ? 0 : word;
    }

    @Override
    public void words(long first, int count, long[] buffer) {
      for (int done = 0, run; done < count; done += run) {
        run = Math.min(count - done, moveTo(first + done));
        rows.fill(cell, run, buffer, done);
      }
      for (int i = 0; watchful && i < count; i++) {
        buffer[i] = signOfInfinity(buffer[i]) == 0 ? buffer[i] : 0;
      }
    }

    @Override
    public int infinity(long entry) {
      return watchful ? signOfInfinity(compute(entry)) : 0;
    }
  }
}
