package org.monge.internal.array;

import java.util.BitSet;

/**
 * Holds integers and short decimals: an entry is its unscaled value times 10^-scale. The bits mark
 * the places of {@code inf} and {@code -inf}, where the value must be 0.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record LongBlock(long[] unscaled, int scale, BitSet positive, BitSet negative)
    implements EntryBlock {
  /** Takes over finite values. */
  public LongBlock(long[] unscaled, int scale) {
    this(unscaled, scale, new BitSet(), new BitSet());
  }

  @Override
  public int size() {
    return unscaled.length;
  }

  @Override
  public Encoding encoding() {
    return new Encoding.Scaled(scale);
  }

  @Override
  public EntrySummary summary() {
    return new EntrySummary(positive.nextSetBit(0), negative.nextSetBit(0), 0);
  }

  @Override
  public long word(long entry) {
    return unscaled[(int) entry];
  }

  @Override
  public void words(long first, int count, long[] buffer) {
    System.arraycopy(unscaled, (int) first, buffer, 0, count);
  }

  @Override
  public int infinity(long entry) {
    return positive.get((int) entry) ? 1 : negative.get((int) entry) ? -1 : 0;
  }

  @Override
  public void gather(long base, long stride, int[] indices, int count, long[] buffer) {
    if (!positive.isEmpty() || !negative.isEmpty()) {
      EntryBlock.super.gather(base, stride, indices, count, buffer);
      return;
    }
    for (int i = 0; i < count; i++) {
      buffer[i] = unscaled[(int) base + indices[i] * (int) stride];
    }
  }

  /** Takes in a run that a reader has gathered, while the block is being built. */
  void fill(CostSource.Reader reader, int first, int stride, int count, long[] words) {
    for (int i = 0, entry = first; i < count; i++, entry += stride) {
      int sign = RowFunction.signOf(words[i]) == 0 ? 0 : reader.infinity(entry);
      unscaled[entry] = sign == 0 ? words[i] : 0;
      if (sign != 0) {
        (sign > 0 ? positive : negative).set(entry);
      }
    }
  }
}
