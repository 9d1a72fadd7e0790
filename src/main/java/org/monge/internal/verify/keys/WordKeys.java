package org.monge.internal.verify.keys;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.BitSet;
import org.monge.array.Algebra;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.RowFunction;
import org.monge.internal.array.Runs;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;
import org.monge.internal.run.Ticker;

/**
 * Works out the {@link Keys} of a large array from its words whenever they are needed, so that none
 * is stored. It serves sums and bottlenecks of integers, short decimals and floats.
 */
final class WordKeys implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BIAS = 1 - Double.MIN_EXPONENT;

  final long slack;
  private final CostSource source;
  private final boolean floats;
  private final boolean ranks;
  private final boolean maximize;
  private final boolean anyForbidden;
  private final long infinite;
  private final long limit;

  /** A key is a word, or a float, times 2 to this power. */
  private final int exponent;

  @SuppressWarnings("ThreadLocalUsage") // A reader belongs to one thread and to these keys.
  private transient ThreadLocal<Cursor> cursors = new ThreadLocal<>();

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Cursor(CostSource.Reader reader, int[] zero, long[] single) {}

  /** Finds the sizes of the entries in a job, and fits the keys to them. */
  WordKeys(Problem problem, Run run) {
    this.source = problem.source();
    this.floats = source.encoding() instanceof Encoding.Binary;
    this.ranks = problem.algebra() == Algebra.BOTTLENECK;
    this.maximize = problem.maximize();
    this.anyForbidden = problem.hasForbidden();
    this.infinite = Keys.infinite(problem);
    this.limit = Keys.limit(problem.shape().axes());
    int bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(limit);
    BitSet lengths =
        run.reduce(
            "measuring the costs", source, new Lengths(Tiles.tasks(source.shape().cellCount())));
    this.exponent =
        floats
            ? bits - 1 - (Keys.usualTop(lengths.stream()) - BIAS)
            : Math.min(0, (ranks ? Long.SIZE - 2 : bits) - (lengths.length() - 1));
    int scale = source.encoding() instanceof Encoding.Scaled scaled ? scaled.scale() : 0;
    this.slack = Keys.slack(problem, Keys.powerOfTwo(exponent).scaleByPowerOfTen(scale));
  }

  /** Tells whether a problem's keys can be had from its words. */
  static boolean serve(Problem problem) {
    return problem.source().encoding().hasWords()
        && (problem.algebra() == Algebra.SUM || problem.algebra() == Algebra.BOTTLENECK);
  }

  /** Collects the bit lengths of the finite words, or the biased exponents of the finite floats. */
  private record Lengths(int tasks) implements Job<CostSource, BitSet> {
    @Override
    public BitSet run(CostSource source, int task, Budget budget) {
      boolean floats = source.encoding() instanceof Encoding.Binary;
      CostSource.Reader reader = source.open();
      BitSet lengths = new BitSet();
      Ticker ticker = new Ticker(budget);
      new Runs(source)
          .forEach(
              task,
              tasks,
              (first, stride, count, words) -> {
                long ones = 0;
                for (int i = 0; i < count; i++) {
                  double value = Double.longBitsToDouble(words[i]);
                  if (floats) {
                    lengths.set(Double.isFinite(value) ? Math.getExponent(value) + BIAS : 0);
                  } else if (RowFunction.signOf(words[i]) == 0
                      || reader.infinity(first + i * stride) == 0) {
                    ones |= words[i] < 0 ? ~words[i] : words[i];
                  }
                }
                lengths.set(Long.SIZE - Long.numberOfLeadingZeros(ones));
                ticker.tick(count);
              });
      return lengths;
    }

    @Override
    public BitSet merge(BitSet a, BitSet b) {
      a.or(b);
      return a;
    }
  }

  private Cursor cursor() {
    Cursor cursor = cursors.get();
    if (cursor == null) {
      cursor = new Cursor(source.open(), new int[1], new long[1]);
      cursors.set(cursor);
    }
    return cursor;
  }

  /** Returns the high or the low end of one cell's interval. */
  long end(long cell, boolean high) {
    Cursor cursor = cursor();
    ends(cursor.reader, cell, 1, cursor.zero, high, cursor.single);
    return cursor.single[0];
  }

  /** Puts one end of the interval of each cell base + indices[i] · stride into an array. */
  void ends(long base, long stride, int[] indices, boolean high, long[] ends) {
    ends(cursor().reader, base, stride, indices, high, ends);
  }

  private void ends(
      CostSource.Reader reader, long base, long stride, int[] indices, boolean high, long[] ends) {
    reader.gather(base, stride, indices, indices.length, ends);
    if (!floats && !maximize && !anyForbidden && exponent == 0) {
      return;
    }
    boolean up = high != maximize;
    for (int i = 0; i < indices.length; i++) {
      long word = ends[i];
      boolean forbidden =
          floats
              ? Double.isInfinite(Double.longBitsToDouble(word))
              : anyForbidden
                  && RowFunction.signOf(word) != 0
                  && reader.infinity(base + indices[i] * stride) != 0;
      long end = floats ? ofFloat(Double.longBitsToDouble(word), up) : ofWord(word, up);
      ends[i] = forbidden ? infinite : maximize ? -end : end;
    }
  }

  private long ofWord(long word, boolean up) {
    long floor = word >> -exponent;
    return up && floor << -exponent != word ? floor + 1 : floor;
  }

  private long ofFloat(double value, boolean up) {
    if (ranks) {
      return (long) Math.signum(value) * Double.doubleToLongBits(Math.abs(value));
    }
    double x = Math.scalb(value, exponent);
    x = x == 0 ? Math.signum(value) / 2 : x; // An underflow is not zero.
    long end = (long) (up ? Math.ceil(x) : Math.floor(x));
    if (up) {
      return end > limit ? infinite : Math.max(end, -limit);
    }
    return end < -limit ? -infinite : Math.min(end, limit);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    cursors = new ThreadLocal<>();
  }
}
