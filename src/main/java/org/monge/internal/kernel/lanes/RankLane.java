package org.monge.internal.kernel.lanes;

/** Runs scalar loops on the ranks of a bottleneck, which start at 1. */
public class RankLane extends IntLane {
  public RankLane(int[] values) {
    super(values);
  }

  @Override
  protected IntLane wrap(int[] others) {
    return new RankLane(others);
  }

  @Override
  public final long lowest() {
    return 0;
  }

  @Override
  public final long plus(long a, long b) {
    return Math.max(a, b);
  }

  private static int rise(int a, int b) {
    return a > b ? a : 0;
  }

  @Override
  public long maxRise(int at, Lane other, int otherAt, int length) {
    int[] others = valuesOf(other);
    int most = 0;
    for (int i = 0; i < length; i++) {
      most = Math.max(most, rise(values[at + i], others[otherAt + i]));
    }
    return most;
  }

  @Override
  public long maxRiseBelow(int at, int otherAt, Lane limits, int length) {
    int[] limit = valuesOf(limits);
    int most = 0;
    for (int i = 0; i < length; i++) {
      int other = values[otherAt + i];
      most = other < limit[i] ? Math.max(most, rise(values[at + i], other)) : most;
    }
    return most;
  }

  @Override
  public void raise(int at, Lane source, int sourceAt, long base, int length) {
    int[] from = valuesOf(source);
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.max(values[at + i], rise(from[sourceAt + i], (int) base));
    }
  }

  @Override
  public int above(
      int at, long extra, Lane other, int otherAt, long otherExtra, int length, int[] found) {
    int[] others = valuesOf(other);
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (Math.max(values[at + i], (int) extra) > Math.max(others[otherAt + i], (int) otherExtra)) {
        found[count++] = i;
      }
    }
    return count;
  }

  @Override
  public final long room(long limit, long used) {
    return used <= limit ? limit : -1;
  }

  @Override
  public final long lower(int at, Lane source, int sourceAt, long used, int length) {
    int[] from = valuesOf(source);
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < length; i++) {
      values[at + i] = Math.min(values[at + i], from[sourceAt + i]);
      least = Math.min(least, from[sourceAt + i]);
    }
    return rise((int) used, least);
  }
}
