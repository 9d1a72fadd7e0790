package org.monge.internal.structure;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.algebra.Problem;

/**
 * Keeps the words of the rows that a pass over a view has read last, and tests their minors in
 * loops with no branch. It serves sums of finite integers and short decimals. False leaves a minor
 * open.
 */
final class RecentRows {
  /** Four entries of less than this size add up with no overflow. */
  private static final long NARROW = 1L << 60;

  private final CostSource.Reader reader;
  private final long stride;
  private final int[] columns;
  private final boolean maximize;

  /** For each axis, this is how many rows back the previous position lies. */
  private final int[] back;

  private final long[] @Nullable [] ring;
  private int place = -1;

  /** Once an entry is too wide, nothing more is proved. */
  private boolean narrow = true;

  /** Prepares for the rows along an axis, in row-major order. No later axis has a second index. */
  RecentRows(Problem problem, View view, int inner) {
    this.reader = problem.source().open();
    this.stride = problem.shape().longStride(inner);
    this.columns = new int[view.size(inner)];
    Arrays.setAll(columns, j -> view.index(inner, j));
    this.maximize = problem.maximize();
    this.back = new int[inner];
    int reach = 1;
    for (int k = inner - 1, rows = 1; k >= 0; rows *= view.size(k--)) {
      back[k] = rows;
      reach += view.size(k) > 1 ? rows : 0;
    }
    this.ring = new long[reach][];
  }

  static boolean serve(Problem problem) {
    return problem.arithmetic().isPlainSum()
        && problem.source().encoding() instanceof Encoding.Scaled;
  }

  /** Reads the next row, which starts at a cell. */
  void read(long start) {
    place = place + 1 < ring.length ? place + 1 : 0;
    if (ring[place] == null) {
      ring[place] = new long[columns.length];
    }
    long[] row = row(0);
    reader.gather(start, stride, columns, row.length, row);
    long widths = 0;
    for (long word : row) {
      widths |= word + NARROW;
    }
    narrow &= widths >>> 61 == 0;
    for (int j = 0; maximize && j < row.length; j++) {
      row[j] = -row[j];
    }
  }

  private long[] row(int before) {
    return Objects.requireNonNull(
        ring[place >= before ? place - before : place - before + ring.length]);
  }

  /** Tests the minors on the row axis and another, between this row and the one before on that. */
  boolean proveAlong(int k) {
    long[] low = row(back[k]);
    long[] high = row(0);
    long signs = 0;
    long previous = low[0] - high[0];
    for (int j = 1; j < high.length; j++) {
      long difference = low[j] - high[j];
      signs |= difference - previous;
      previous = difference;
    }
    return narrow && signs >= 0;
  }

  /** Tests the minors on two other axes that end in this row. */
  boolean proveAcross(int k, int l) {
    long[] low = row(back[k] + back[l]);
    long[] high = row(0);
    long[] x = row(back[k]);
    long[] y = row(back[l]);
    long signs = 0;
    for (int j = 0; j < high.length; j++) {
      signs |= x[j] + y[j] - low[j] - high[j];
    }
    return narrow && signs >= 0;
  }
}
