package org.monge.internal.array;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A label is a pivot with one of its violated coverings. It stands for an arc from each tuple into
 * the pivot, and dies when any of its indices is peeled. Cells are row-major numbers.
 */
@SuppressWarnings("ArrayRecordComponent") // The tuples are only read, and are compared by value.
public record Label(long pivot, long... covering) implements Serializable {
  public long tuple(int l) {
    return covering[l];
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
}
