package org.monge.internal.array;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import org.monge.array.BadInputException;

/**
 * Holds decimals of any length, for what a {@link LongBlock} cannot hold. The bits mean the same.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record DecimalBlock(BigDecimal[] values, BitSet positive, BitSet negative)
    implements EntryBlock {

  /** Reads plain decimals, {@code inf} and {@code -inf} into the narrowest storage. */
  public static EntryBlock parse(List<String> texts) {
    BigDecimal[] values = new BigDecimal[texts.size()];
    BitSet positive = new BitSet();
    BitSet negative = new BitSet();
    int i = 0;
    for (String text : texts) {
      positive.set(i, text.equals("inf"));
      negative.set(i, text.equals("-inf"));
      values[i] = positive.get(i) || negative.get(i) ? BigDecimal.ZERO : number(text, i);
      i++;
    }
    return new DecimalBlock(values, positive, negative).narrowed();
  }

  private static BigDecimal number(String text, int offset) {
    try {
      BigDecimal number = text.length() > 3 * Limits.DIGITS ? null : new BigDecimal(text);
      if (number == null || !Limits.admits(number)) {
        throw new BadInputException(
            "entry " + offset + " is past the limit of " + Limits.DIGITS + " digits");
      }
      return number;
    } catch (NumberFormatException e) {
      throw new BadInputException("entry " + offset + " is '" + text + "', not a number", e);
    }
  }

  @Override
  public EntryBlock narrowed() {
    int scale = 0;
    for (BigDecimal value : values) {
      if (value.scale() > scale) {
        scale = Math.max(scale, value.stripTrailingZeros().scale());
      }
    }
    long[] unscaled = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      BigInteger whole = values[i].setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
      if (whole.bitLength() > 63) {
        return this;
      }
      unscaled[i] = whole.longValue();
    }
    return new LongBlock(unscaled, scale, positive, negative);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public Encoding encoding() {
    return new Encoding.Decimal();
  }

  @Override
  public EntrySummary summary() {
    return new EntrySummary(positive.nextSetBit(0), negative.nextSetBit(0), 0);
  }

  @Override
  public Object value(long entry) {
    return values[(int) entry];
  }

  @Override
  public int infinity(long entry) {
    return positive.get((int) entry) ? 1 : negative.get((int) entry) ? -1 : 0;
  }
}
