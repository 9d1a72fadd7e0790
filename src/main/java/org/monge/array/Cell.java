package org.monge.array;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One index on each axis, counted from 0. */
public final class Cell implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] indices;

  private Cell(int[] indices) {
    this.indices = indices;
  }

  /** Makes a cell from one index for each axis. */
  public static Cell of(int... indices) {
    return new Cell(indices.clone());
  }

  /** {@return the index on one axis} */
  public int index(int axis) {
    return indices[axis];
  }

  /** {@return a copy of the indices} */
  public int[] indices() {
    return indices.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cell cell && Arrays.equals(indices, cell.indices);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(indices);
  }

  @Override
  public String toString() {
    return Arrays.toString(indices);
  }
}
