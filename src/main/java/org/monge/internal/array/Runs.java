package org.monge.internal.array;

/**
 * Numbers the runs of a source, which are pieces of its rows, so that tasks can share a pass. The
 * rows lie along the axis that the source reads best, so the entries may come in any order.
 */
public final class Runs {
  /** A run has at most this many entries, which keeps it in the first-level cache. */
  public static final int LONGEST = 2048;

  private final CostSource source;
  private final long stride;
  private final int width;
  private final int perRow;

  /** Receives the entries first, first + stride, and so on. */
  public interface RunReceiver {
    /**
     * Takes one run.
     *
     * @param words as {@link CostSource.Reader#gather} gives them, in a buffer that is used again;
     *     all 0 for an encoding that has no words
     */
    void accept(long first, long stride, int count, long[] words);
  }

  public Runs(CostSource source) {
    this.source = source;
    this.stride = source.shape().longStride(source.rowAxis());
    this.width = source.shape().size(source.rowAxis());
    this.perRow = (width - 1) / LONGEST + 1;
  }

  /** Reads one of some equal parts of the runs. */
  public void forEach(int part, int parts, RunReceiver receiver) {
    CostSource.Reader reader = source.open();
    boolean hasWords = source.encoding().hasWords();
    long runs = source.shape().cellCount() / width * perRow;
    int[] indices = Ints.range(Math.min(width, LONGEST));
    long[] words = new long[indices.length];
    long end = Tiles.start(runs, part + 1, parts);
    for (long run = Tiles.start(runs, part, parts); run < end; run++) {
      long row = run / perRow;
      int from = (int) (run % perRow) * LONGEST;
      int count = Math.min(LONGEST, width - from);
      long first = (row / stride * width + from) * stride + row % stride;
      if (hasWords) {
        reader.gather(first, stride, indices, count, words);
      }
      receiver.accept(first, stride, count, words);
    }
  }
}
