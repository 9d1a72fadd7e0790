package org.monge.internal.kernel.lanes;

import java.util.Arrays;

/** Runs scalar loops on sums in 64 bits. */
public class LongLane extends Lane {
  /** Any bound adds up to less than this in size, which leaves room to add {@link #lowest()}. */
  public static final long ROOM = 1L << 62;

  protected final long[] values;

  public LongLane(long[] values) {
    this.values = values;
  }

  protected LongLane wrap(long[] others) {
    return new LongLane(others);
  }

  protected static long[] valuesOf(Lane lane) {
    return ((LongLane) lane).values;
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
    values[i] = value;
  }

  @Override
  public final Lane filled(int length, long value) {
    long[] fresh = new long[length];
    if (value != 0) {
      Arrays.fill(fresh, value);
    }
    return wrap(fresh);
  }

  @Override
  public final void gather(int at, Lane source, int base, int[] offsets) {
    long[] from = valuesOf(source);
    for (int i = 0; i < offsets.length; i++) {
      values[at + i] = from[base + offsets[i]];
    }
  }

  @Override
  public final long lowest() {
    return -ROOM;
  }

  @Override
  public long maxRise(int at, Lane other, int otherAt, int length) {
    long[] others = valuesOf(other);
    long most = lowest();
    for (int i = 0; i < length; i++) {
      most = Math.max(most, values[at + i] - others[otherAt + i]);
    }
    return most;
  }

  @Override
  public long maxRiseBelow(int at, int otherAt, Lane limits, int length) {
    long[] limit = valuesOf(limits);
    long most = lowest();
    for (int i = 0; i < length; i++) {
      long other = values[otherAt + i];
      most = other < limit[i] ? Math.max(most, values[at + i] - other) : most;
    }
    return most;
  }

  @Override
  public void raise(int at, Lane source, int sourceAt, long base, int length) {
    long[] from = valuesOf(source);
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.max(values[at + i], from[sourceAt + i] - base);
    }
  }

  @Override
  public int above(
      int at, long extra, Lane other, int otherAt, long otherExtra, int length, int[] found) {
    long[] others = valuesOf(other);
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
    System.arraycopy(words, 0, values, at, count);
  }

  @Override
  public final long lower(int at, Lane source, int sourceAt, long used, int length) {
    long[] from = valuesOf(source);
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.min(values[at + i], from[sourceAt + i] - used);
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
      values[i] = values[i] == old ? value : values[i];
    }
  }
}
