package org.monge.internal.kernel.lanes.vector;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.LongLane;

/** Runs the loops of {@link LongLane} on vectors. */
final class VectorLongLane extends LongLane {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int STEP = SPECIES.length();

  VectorLongLane(long[] values) {
    super(values);
  }

  @Override
  protected LongLane wrap(long[] others) {
    return new VectorLongLane(others);
  }

  private static LongVector load(long[] array, int at) {
    return LongVector.fromArray(SPECIES, array, at);
  }

  @Override
  public long maxRise(int at, Lane other, int otherAt, int length) {
    if (length < STEP) {
      return super.maxRise(at, other, otherAt, length);
    }
    long[] others = valuesOf(other);
    int last = length - STEP;
    LongVector most = load(values, at + last).sub(load(others, otherAt + last));
    for (int i = 0; i < last; i += STEP) {
      most = most.max(load(values, at + i).sub(load(others, otherAt + i)));
    }
    return most.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public long maxRiseBelow(int at, int otherAt, Lane limits, int length) {
    if (length < STEP) {
      return super.maxRiseBelow(at, otherAt, limits, length);
    }
    long[] limit = valuesOf(limits);
    LongVector most = LongVector.broadcast(SPECIES, lowest());
    for (int next = 0; next < length; next += STEP) {
      int i = Math.min(next, length - STEP);
      LongVector other = load(values, otherAt + i);
      most = most.blend(most.max(load(values, at + i).sub(other)), other.lt(load(limit, i)));
    }
    return most.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void raise(int at, Lane source, int sourceAt, long base, int length) {
    if (length < STEP) {
      super.raise(at, source, sourceAt, base, length);
      return;
    }
    long[] from = valuesOf(source);
    LongVector floor = LongVector.broadcast(SPECIES, base);
    int last = length - STEP;
    // Loaded first: a load that overlaps an earlier store would stall.
    LongVector tail = load(values, at + last).max(load(from, sourceAt + last).sub(floor));
    for (int i = 0; i < last; i += STEP) {
      load(values, at + i).max(load(from, sourceAt + i).sub(floor)).intoArray(values, at + i);
    }
    tail.intoArray(values, at + last);
  }

  /** Most calls find nothing, which one vector pass shows. */
  @Override
  public int above(
      int at, long extra, Lane other, int otherAt, long otherExtra, int length, int[] found) {
    if (length >= STEP && maxRise(at, other, otherAt, length) <= otherExtra - extra) {
      return 0;
    }
    return super.above(at, extra, other, otherAt, otherExtra, length, found);
  }
}
