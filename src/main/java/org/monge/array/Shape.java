package org.monge.array;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Limits;

/**
 * The sizes of an array's axes. Cells are numbered row-major: the last axis runs fastest.
 *
 * <p>Past 2·10⁹ cells, {@link #cells}, {@link #stride} and {@link #offset} throw {@link
 * BadInputException}; {@link #cellCount}, {@link #longStride} and {@link #number} give the same
 * numbers as longs. Past 10¹⁸ cells, which only a formula can have, cells have no numbers, and all
 * methods that take or give one throw.
 */
public final class Shape implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] sizes;
  private final long[] strides;

  /** This is 0 if the cells are too many to have numbers. */
  private final long cells;

  private Shape(int[] sizes) {
    this.sizes = sizes;
    this.strides = new long[sizes.length];
    if (sizes.length < 2) {
      throw new BadInputException(
          "a cost array needs at least 2 axes, and this has " + sizes.length);
    }
    if (sizes.length > Limits.FORMULA_AXES) {
      throw new BadInputException(
          sizes.length
              + " axes are past the limit of "
              + Limits.AXES
              + ", or "
              + Limits.FORMULA_AXES
              + " for some formulas");
    }
    long count = 1;
    for (int k = sizes.length - 1; k >= 0; k--) {
      if (sizes[k] < 1) {
        throw new BadInputException("axis " + k + " has size " + sizes[k] + "; the least is 1");
      }
      strides[k] = count;
      count = count > Limits.SHAPE_CELLS / sizes[k] ? 0 : count * sizes[k];
    }
    this.cells = count;
  }

  private BadInputException pastLimit(long limit) {
    return new BadInputException("the shape " + this + " is past the limit of " + limit + " cells");
  }

  /** Passes on a number that means something only if the cells have numbers. */
  private long wide(long number) {
    if (cells == 0) {
      throw pastLimit(Limits.SHAPE_CELLS);
    }
    return number;
  }

  /** Narrows a number of this shape for a method that returns an int. */
  private int narrow(long number) {
    if (cells > Limits.CELLS || cells == 0) {
      throw pastLimit(Limits.CELLS);
    }
    return (int) number;
  }

  /**
   * Makes a shape.
   *
   * @param sizes two or more sizes, each at least 1
   * @throws BadInputException if it is empty or has more than 32 axes
   */
  public static Shape of(int... sizes) {
    return new Shape(sizes.clone());
  }

  /**
   * Reads a shape.
   *
   * @param text sizes such as {@code 40x40x40}
   */
  public static Shape parse(String text) {
    // A sweep parses a shape for each row, so this compiles no regular expression.
    String[] parts = text.replace('X', 'x').replace('×', 'x').replace(',', 'x').split("x", -1);
    int[] sizes = new int[parts.length];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = parts[k].strip();
      if (parts[k].isEmpty() || !parts[k].chars().allMatch(c -> c >= '0' && c <= '9')) {
        throw new BadInputException("'" + text + "' is not a shape; write it like 40x40x40");
      }
      if (parts[k].length() > 10 || Long.parseLong(parts[k]) > Limits.CELLS) {
        throw new BadInputException(
            "the shape " + text + " is past the limit of " + Limits.CELLS + " cells");
      }
      sizes[k] = Integer.parseInt(parts[k]);
    }
    return new Shape(sizes);
  }

  /** {@return the number of axes, d} */
  public int axes() {
    return sizes.length;
  }

  /** {@return the number of indices of an axis} */
  public int size(int axis) {
    return sizes[axis];
  }

  /** {@return a copy of the sizes} */
  public int[] sizes() {
    return sizes.clone();
  }

  /** {@return how far the row-major number moves with one step along an axis} */
  public int stride(int axis) {
    return narrow(strides[axis]);
  }

  /** {@return the {@link #stride} of an axis, as a long} */
  public long longStride(int axis) {
    return wide(strides[axis]);
  }

  /** {@return the number of cells} */
  public int cells() {
    return narrow(cells);
  }

  /** {@return the number of cells, as a long} */
  public long cellCount() {
    return wide(cells);
  }

  /** {@return the smallest size, which is the length of the diagonal} */
  public int diagonal() {
    int least = sizes[0];
    for (int size : sizes) {
      least = Math.min(least, size);
    }
    return least;
  }

  /** {@return whether all axes have one size} */
  public boolean isCubic() {
    for (int size : sizes) {
      if (size != sizes[0]) {
        return false;
      }
    }
    return true;
  }

  /** {@return a cell's row-major number} */
  public int offset(int... indices) {
    return narrow(number(indices));
  }

  /** {@return a cell's row-major number, as a long} */
  public long number(int... indices) {
    if (indices.length != sizes.length) {
      throw new IllegalArgumentException(indices.length + " indices for the shape " + this);
    }
    long offset = 0;
    for (int k = 0; k < sizes.length; k++) {
      offset += Objects.checkIndex(indices[k], sizes[k]) * strides[k];
    }
    return wide(offset);
  }

  /** {@return one index of the cell with a row-major number} */
  public int index(long offset, int axis) {
    return (int) (offset / longStride(axis) % sizes[axis]);
  }

  /** {@return one index of the cell with a row-major number} */
  public int index(int offset, int axis) {
    return index((long) offset, axis);
  }

  /** {@return the indices of the cell with a row-major number} */
  public int[] indices(int offset) {
    return indices((long) offset);
  }

  /** {@return the indices of the cell with a row-major number} */
  public int[] indices(long offset) {
    Objects.checkIndex(offset, cellCount());
    int[] indices = new int[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      indices[k] = index(offset, k);
    }
    return indices;
  }

  /** {@return the cell with a row-major number} */
  public Cell cell(int offset) {
    return cell((long) offset);
  }

  /** {@return the cell with a row-major number} */
  public Cell cell(long offset) {
    return Cell.of(indices(offset));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape && Arrays.equals(sizes, shape.sizes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sizes);
  }

  /** {@return the form that {@link #parse} reads} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("x");
    for (int size : sizes) {
      text.add(Integer.toString(size));
    }
    return text.toString();
  }
}
