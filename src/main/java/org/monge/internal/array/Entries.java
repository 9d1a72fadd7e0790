package org.monge.internal.array;

import java.math.BigDecimal;
import org.monge.array.BadInputException;
import org.monge.array.Cost;

/** Reads the entries of a source as exact values. It is for one thread, as its reader is. */
public record Entries(Encoding encoding, CostSource.Reader reader, long size) {
  /** A pass reads this many words at a time, which keeps them in the first-level cache. */
  private static final int RUN = 2048;

  /** Receives some consecutive words of a pass. The buffer is reused. */
  public interface RunVisitor {
    void accept(long first, int count, long[] words);
  }

  public Cost get(long entry) {
    if (encoding instanceof Encoding.UserValues) {
      return new Cost.Custom(reader.value(entry));
    }
    int sign = infinity(entry);
    return sign == 0 ? new Cost.Finite(decimal(entry)) : new Cost.Infinite(sign < 0);
  }

  /** Returns 1 for {@code inf}, -1 for {@code -inf}, and otherwise 0. */
  public int infinity(long entry) {
    if (encoding instanceof Encoding.Binary) {
      double value = binary(entry);
      return Double.isFinite(value) ? 0 : value > 0 ? 1 : -1;
    }
    return reader.infinity(entry);
  }

  /** Returns the exact value of a finite number. */
  public BigDecimal decimal(long entry) {
    if (encoding instanceof Encoding.Scaled scaled) {
      return BigDecimal.valueOf(reader.word(entry), scaled.scale());
    }
    if (encoding instanceof Encoding.UserValues) {
      throw new BadInputException("this needs numbers, and the array holds a semigroup's values");
    }
    return encoding instanceof Encoding.Binary
        ? new BigDecimal(binary(entry))
        : (BigDecimal) reader.value(entry);
  }

  /** Returns an entry of an array of binary floats. */
  public double binary(long entry) {
    return Double.longBitsToDouble(reader.word(entry));
  }

  /** Makes one pass over all words, in row-major order. */
  public void forEachRun(RunVisitor run) {
    long[] words = new long[(int) Math.min(RUN, size)];
    for (long first = 0; first < size; first += RUN) {
      int count = (int) Math.min(RUN, size - first);
      reader.words(first, count, words);
      run.accept(first, count, words);
    }
  }
}
