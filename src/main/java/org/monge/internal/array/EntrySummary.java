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

  /** Works the summary out in one pass. It refuses a float that is NaN. */
  static EntrySummary of(Entries entries) {
    boolean floats = entries.encoding() instanceof Encoding.Binary;
    long positive = -1;
    long negative = -1;
    double largest = 0;
    for (long entry = 0; entry < entries.size(); entry++) {
      double size = floats ? Math.abs(entries.binary(entry)) : 0;
      if (Double.isNaN(size)) {
        throw new BadInputException("entry " + entry + " is NaN, which is no cost");
      }
      int sign = entries.infinity(entry);
      largest = sign == 0 && size > largest ? size : largest;
      positive = positive < 0 && sign > 0 ? entry : positive;
      negative = negative < 0 && sign < 0 ? entry : negative;
    }
    return new EntrySummary(positive, negative, largest);
  }

  public boolean hasInfinity() {
    return firstPlusInfinity >= 0 || firstMinusInfinity >= 0;
  }
}
