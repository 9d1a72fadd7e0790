package org.monge.internal.kernel.proxy;

import java.io.Serializable;
import java.util.BitSet;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.RowFunction;
import org.monge.internal.array.Runs;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;
import org.monge.internal.run.Ticker;

/**
 * Says how far the finite entries of a source reach.
 *
 * @param least the least word; for floats, the bits of the least one
 * @param most the greatest, likewise
 * @param lowestBit for floats, the exponent of the lowest bit that any of them has
 * @param exponents for floats, the biased exponents that occur, but for that of zero
 */
record Extent(long least, long most, int lowestBit, BitSet exponents) implements Serializable {
  /** Measures a source that has words, in one job. */
  static Extent of(CostSource source, Run run) {
    Measuring job =
        new Measuring(
            Tiles.tasks(source.shape().cellCount()), source.encoding() instanceof Encoding.Binary);
    return run.reduce("measuring the costs", source, job);
  }

  /** Tells whether the largest float is so far above the next that it would drown the rest. */
  boolean hasSentinel() {
    int top = exponents.length() - 1;
    return top > 0 && exponents.previousSetBit(top - 1) < top - 16;
  }

  private record Measuring(int tasks, boolean floats) implements Job<CostSource, Extent> {
    @Override
    public Extent run(CostSource source, int task, Budget budget) {
      Meter meter = new Meter(source.open());
      Ticker ticker = new Ticker(budget);
      new Runs(source)
          .forEach(
              task,
              tasks,
              (first, stride, count, words) -> {
                if (floats) {
                  meter.addFloats(count, words);
                } else {
                  meter.addWords(first, stride, count, words);
                }
                ticker.tick(count);
              });
      return floats
          ? new Extent(bits(meter.low), bits(meter.high), meter.lowestBit, meter.exponents())
          : new Extent(meter.least, meter.most, 0, new BitSet());
    }

    @Override
    public Extent merge(Extent a, Extent b) {
      a.exponents.or(b.exponents);
      return new Extent(
          floats ? bits(Math.min(value(a.least), value(b.least))) : Math.min(a.least, b.least),
          floats ? bits(Math.max(value(a.most), value(b.most))) : Math.max(a.most, b.most),
          Math.min(a.lowestBit, b.lowestBit),
          a.exponents);
    }
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double value(long bits) {
    return Double.longBitsToDouble(bits);
  }

  /** Keeps the figures of one task. */
  private static final class Meter {
    private static final int INFINITE = 0x7ff;

    private final CostSource.Reader reader;
    private final boolean[] seen = new boolean[INFINITE];
    private long least = Long.MAX_VALUE;
    private long most = Long.MIN_VALUE;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private int lowestBit = Integer.MAX_VALUE;

    Meter(CostSource.Reader reader) {
      this.reader = reader;
    }

    void addWords(long first, long stride, int count, long[] words) {
      for (int i = 0; i < count; i++) {
        long word = words[i];
        if ((word < least || word > most)
            && (RowFunction.signOf(word) == 0 || reader.infinity(first + i * stride) == 0)) {
          least = Math.min(least, word);
          most = Math.max(most, word);
        }
      }
    }

    void addFloats(int count, long[] words) {
      for (int i = 0; i < count; i++) {
        int exponent = (int) (words[i] >>> 52) & INFINITE;
        double value = value(words[i]);
        if (exponent < INFINITE) {
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
        if (exponent < INFINITE && value != 0) {
          seen[exponent] = true;
          int zeros = Long.numberOfTrailingZeros(words[i] | 1L << 52);
          lowestBit = Math.min(lowestBit, Math.max(exponent, 1) - 1075 + zeros);
        }
      }
    }

    BitSet exponents() {
      BitSet exponents = new BitSet();
      for (int exponent = 0; exponent < INFINITE; exponent++) {
        exponents.set(exponent, seen[exponent]);
      }
      return exponents;
    }
  }
}
