package org.monge.internal.certificate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.Order;
import org.monge.internal.array.Label;

/** Proves that an array has a Monge sequence, or that it has none. */
public sealed interface SequenceProof extends Proof {
  /** Gives an order that is exactly Monge, so that its cells, row-major, are a Monge sequence. */
  record Lexicographic(Order order) implements SequenceProof {}

  /** Gives the sequence itself, as row-major numbers. The array is shared, and must not change. */
  @SuppressWarnings("ArrayRecordComponent") // A boxed list of every cell would be too large.
  record Listed(int[] cells) implements SequenceProof {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Listed listed && Arrays.equals(cells, listed.cells);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(cells);
    }
  }

  /**
   * Lists cells of which none can come first. Each is the pivot of a violated minimal covering
   * whose box holds only such cells.
   */
  record Deadlock(List<Label> labels) implements SequenceProof {
    public Deadlock {
      labels = List.copyOf(labels);
    }
  }
}
