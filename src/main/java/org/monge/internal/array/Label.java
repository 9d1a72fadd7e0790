package org.monge.internal.array;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Represents a pivot with one of its violated coverings. It stands for an arc from each tuple into
 * the pivot, and dies when any of its indices is peeled. Cells are row-major numbers.
 */
public final class Label implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long pivot;
  private final long[] covering;

  public Label(long pivot, long... covering) {
    this.pivot = pivot;
    this.covering = covering.clone();
  }

  public long pivot() {
    return pivot;
  }

  /** Returns the number of tuples, q, which is also the number of arcs. */
  public int size() {
    return covering.length;
  }

  public long tuple(int l) {
    return covering[l];
  }

  public long[] covering() {
    return covering.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label
        && pivot == label.pivot
        && Arrays.equals(covering, label.covering);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(pivot) + Arrays.hashCode(covering);
  }

  @Override
  public String toString() {
    return Arrays.toString(covering) + " -> " + pivot;
  }
}
