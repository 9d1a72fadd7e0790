package org.monge.internal.kernel.lanes;

import java.util.Arrays;

/** Runs scalar loops on sums in 32 bits. Values, differences among them, lie within ±2³⁰. */
public class IntLane extends Lane {
  /** Entries below this in size leave room for their differences. */
  public static final int ROOM = 1 << 29;

  protected final int[] values;

  public IntLane(int[] values) {
    this.values = values;
  }

  protected IntLane wrap(int[] others) {
    return new IntLane(others);
  }

  protected static int[] valuesOf(Lane lane) {
    return ((IntLane) lane).values;
  }

  @Override
  public final int length() {
    return values.length;
  }

  @Override
  public final long get(int i) {
    return values[i];
  }

  @Override
  public final void set(int i, long value) {
    values[i] = (int) value;
  }

  @Override
  public final Lane filled(int length, long value) {
    int[] fresh = new int[length];
    if (value != 0) {
      Arrays.fill(fresh, (int) value);
    }
    return wrap(fresh);
  }

  @Override
  public final void gather(int at, Lane source, int base, int[] offsets) {
    int[] from = valuesOf(source);
    for (int i = 0; i < offsets.length; i++) {
      values[at + i] = from[base + offsets[i]];
    }
  }

  @Override
  public long lowest() {
    return -2L * ROOM;
  }

  @Override
  public long maxRise(int at, Lane other, int otherAt, int length) {
    int[] others = valuesOf(other);
    int most = (int) lowest();
    for (int i = 0; i < length; i++) {
      most = Math.max(most, values[at + i] - others[otherAt + i]);
    }
    return most;
  }

  @Override
  public long maxRiseBelow(int at, int otherAt, Lane limits, int length) {
    int[] limit = valuesOf(limits);
    int most = (int) lowest();
    for (int i = 0; i < length; i++) {
      int other = values[otherAt + i];
      most = other < limit[i] ? Math.max(most, values[at + i] - other) : most;
    }
    return most;
  }

  @Override
  public void raise(int at, Lane source, int sourceAt, long base, int length) {
    int[] from = valuesOf(source);
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.max(values[at + i], from[sourceAt + i] - (int) base);
    }
  }

  @Override
  public int above(
      int at, long extra, Lane other, int otherAt, long otherExtra, int length, int[] found) {
    int[] others = valuesOf(other);
    long bar = otherExtra - extra;
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (values[at + i] - others[otherAt + i] > bar) {
        found[count++] = i;
      }
    }
    return count;
  }

  @Override
  public final void load(int at, long[] words, int count) {
    for (int i = 0; i < count; i++) {
      values[at + i] = (int) words[i];
    }
  }

  @Override
  public long lower(int at, Lane source, int sourceAt, long used, int length) {
    int[] from = valuesOf(source);
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.min(values[at + i], from[sourceAt + i] - (int) used);
    }
    return 0;
  }

  @Override
  public final void copy(Lane source, int from, int length) {
    System.arraycopy(valuesOf(source), from, values, 0, length);
  }

  @Override
  public final void replace(int at, int length, long old, long value) {
    for (int i = at; i < at + length; i++) {
      values[i] = values[i] == (int) old ? (int) value : values[i];
    }
  }
}
