package org.monge.internal.kernel.lanes.vector;

import jdk.incubator.vector.IntVector;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;

/**
 * Makes the Vector API twins of the scalar lanes.
 *
 * <p>Their loops end with a vector that overlaps the one before, which does no harm to a maximum
 * and needs no mask. A run shorter than one vector goes to the scalar twin.
 */
public final class VectorLanes extends Lanes {
  public VectorLanes() {}

  @Override
  public boolean isVector() {
    return IntVector.SPECIES_PREFERRED.vectorBitSize() >= 128;
  }

  @Override
  public Lane ints(int[] values) {
    return new VectorIntLane(values);
  }

  @Override
  public Lane longs(long[] values) {
    return new VectorLongLane(values);
  }

  @Override
  public Lane ranks(int[] values) {
    return new VectorRankLane(values);
  }
}
