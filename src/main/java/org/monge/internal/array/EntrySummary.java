package org.monge.internal.array;

import java.io.Serializable;
import org.monge.array.BadInputException;

/**
 * Holds what has to be known of all entries before the work starts.
 *
 * @param firstPlusInfinity the first entry that is {@code inf}, or -1
 * @param firstMinusInfinity the first entry that is {@code -inf}, or -1
 * @param largestFloat the largest finite absolute value of binary floats, and 0 for other entries
 */
public record EntrySummary(long firstPlusInfinity, long firstMinusInfinity, double largestFloat)
    implements Serializable {
  /** This summarises entries that are all finite, and are not floats. */
  public static final EntrySummary FINITE = new EntrySummary(-1, -1, 0);

  /** Works out the summary of one of some equal parts of a source, with a pause after each run. */
  public static EntrySummary of(CostSource source, int part, int parts, Runnable pause) {
    Entries entries = source.entries();
    EntrySummary[] summary = {FINITE};
    new Runs(source)
        .forEach(
            part,
            parts,
            (first, stride, count, words) -> {
              summary[0] = summary[0].plus(ofRun(entries, first, stride, count, words));
              pause.run();
            });
    return summary[0];
  }

  private static EntrySummary ofRun(
      Entries entries, long first, long stride, int count, long[] words) {
    boolean floats = entries.encoding() instanceof Encoding.Binary;
    boolean hasWords = entries.encoding().hasWords();
    long positive = -1;
    long negative = -1;
    double largest = 0;
    for (int i = 0; i < count; i++) {
      double size = floats ? Math.abs(Double.longBitsToDouble(words[i])) : 0;
      if (floats ? Double.isFinite(size) : hasWords && RowFunction.signOf(words[i]) == 0) {
        largest = size > largest ? size : largest;
      } else if (Double.isNaN(size)) {
        throw notANumber(first + i * stride);
      } else if (words[i] < 0 ? negative < 0 : positive < 0 || !hasWords) {
        int sign = entries.infinity(first + i * stride);
        positive = positive < 0 && sign > 0 ? first + i * stride : positive;
        negative = negative < 0 && sign < 0 ? first + i * stride : negative;
      }
    }
    return new EntrySummary(positive, negative, largest);
  }

  /** Summarises floats that are in memory. It refuses one that is NaN. */
  static EntrySummary of(double[] values) {
    long positive = -1;
    long negative = -1;
    double largest = 0;
    for (int entry = 0; entry < values.length; entry++) {
      double value = values[entry];
      if (Double.isFinite(value)) {
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      } else if (Double.isNaN(value)) {
        throw notANumber(entry);
      } else {
        positive = positive < 0 && value > 0 ? entry : positive;
        negative = negative < 0 && value < 0 ? entry : negative;
      }
    }
    return new EntrySummary(positive, negative, largest);
  }

  private static BadInputException notANumber(long entry) {
    return new BadInputException("entry " + entry + " is NaN, which is no cost");
  }

  /** Returns the summary of this one's entries and another's together. */
  public EntrySummary plus(EntrySummary other) {
    return new EntrySummary(
        earlier(firstPlusInfinity, other.firstPlusInfinity),
        earlier(firstMinusInfinity, other.firstMinusInfinity),
        Math.max(largestFloat, other.largestFloat));
  }

  private static long earlier(long a, long b) {
    return a < 0 || b < 0 ? Math.max(a, b) : Math.min(a, b);
  }

  public boolean hasInfinity() {
    return firstPlusInfinity >= 0 || firstMinusInfinity >= 0;
  }
}
