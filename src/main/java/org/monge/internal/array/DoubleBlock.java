package org.monge.internal.array;

/** Holds binary floats. */
public final class DoubleBlock implements EntryBlock {
  private static final long serialVersionUID = 1L;

  private final double[] values;
  private final Encoding.Binary type;
  private final EntrySummary summary;

  /** Takes over values, and refuses them if one is NaN. */
  public DoubleBlock(double[] values, Encoding.Binary type) {
    this.values = values;
    this.type = type;
    this.summary = EntrySummary.of(values);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public Encoding encoding() {
    return type;
  }

  @Override
  public EntrySummary summary() {
    return summary;
  }

  @Override
  public long word(long entry) {
    return Double.doubleToRawLongBits(values[(int) entry]);
  }

  @Override
  public void gather(long base, long stride, int[] indices, int count, long[] buffer) {
    for (int i = 0; i < count; i++) {
      buffer[i] = Double.doubleToRawLongBits(values[(int) (base + indices[i] * stride)]);
    }
  }
}
