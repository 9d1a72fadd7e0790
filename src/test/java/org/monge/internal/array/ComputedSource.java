package org.monge.internal.array;

import java.util.SplittableRandom;
import org.monge.array.Shape;

/** Computes squared distances, with noise of some width on shuffled axes, and stores no entry. */
record ComputedSource(Shape shape, int noise, long seed) implements CostSource {
  @Override
  public Encoding encoding() {
    return new Encoding.Scaled(0);
  }

  @Override
  public Reader open() {
    return new Reader() {
      @Override
      public long word(long entry) {
        int[] at = shape.indices(entry);
        long cost = 1L + new SplittableRandom(seed * 1_000_003 + entry).nextInt(noise);
        for (int k = 1; k < at.length; k++) {
          long gap = at[k] * 7L % shape.size(k) - at[k - 1] * 7L % shape.size(k - 1);
          cost += 4 * gap * gap;
        }
        return cost;
      }
    };
  }
}
