package org.monge.internal.array;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;

/** The one implementation of {@link CostArray}: a shape, its entries, and index names. */
public final class DenseArray implements CostArray {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final Entries entries;
  private final String[][] names;

  public DenseArray(Shape shape, Entries entries) {
    this(shape, entries, new String[shape.axes()][0]);
  }

  private DenseArray(Shape shape, Entries entries, String[][] names) {
    if (entries.size() != shape.cells()) {
      throw new BadInputException(
          "the shape " + shape + " needs " + shape.cells() + " entries, and got " + entries.size());
    }
    this.shape = shape;
    this.entries = entries;
    this.names = names;
  }

  /** The implementation behind a public array. */
  public static DenseArray of(CostArray array) {
    if (array instanceof DenseArray dense) {
      return dense;
    }
    throw new BadInputException("make arrays with the factories of CostArray");
  }

  public Entries entries() {
    return entries;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Cost get(int... indices) {
    return entries.get(shape.offset(indices));
  }

  @Override
  public List<String> names(int axis) {
    return Collections.unmodifiableList(Arrays.asList(names[axis]));
  }

  /** Whether any axis has names. */
  public boolean isNamed() {
    for (String[] axis : names) {
      if (axis.length > 0) {
        return true;
      }
    }
    return false;
  }

  /** An index's name, or its number where it has none. */
  public String name(int axis, int index) {
    return names[axis].length > 0 ? names[axis][index] : Integer.toString(index);
  }

  /** A cell as people read it, such as {@code [w1, weld]} or {@code [0, 2]}. */
  public String describe(Cell cell) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    int[] indices = cell.indices();
    for (int k = 0; k < indices.length; k++) {
      text.add(name(k, indices[k]));
    }
    return text.toString();
  }

  @Override
  public DenseArray withNames(int axis, List<String> indexNames) {
    if (indexNames.size() != shape.size(axis)) {
      throw new BadInputException(
          "axis " + axis + " needs " + shape.size(axis) + " names, and got " + indexNames.size());
    }
    String[][] renamed = names.clone();
    renamed[axis] = List.copyOf(indexNames).toArray(new String[0]);
    return new DenseArray(shape, entries, renamed);
  }

  @Override
  public DenseArray permuted(Order order) {
    int[] sizes = order.shape().sizes();
    int axes = sizes.length;
    if (axes > shape.axes()
        || axes < shape.axes() - 1
        || !Arrays.equals(sizes, Arrays.copyOf(shape.sizes(), axes))) {
      throw new BadInputException(
          "the order is for the shape " + order.shape() + ", and the array is " + shape);
    }
    int[][] indices = new int[axes][];
    Arrays.setAll(indices, order::permutation);
    return select(indices);
  }

  /** The sub-array on the listed indices of each axis. Axes past the lists are kept whole. */
  public DenseArray select(int[][] indices) {
    int[][] lists = Arrays.copyOf(indices, shape.axes());
    int[] sizes = new int[lists.length];
    String[][] chosenNames = new String[lists.length][];
    for (int k = 0; k < lists.length; k++) {
      if (k >= indices.length) {
        lists[k] = Ints.range(shape.size(k));
      }
      sizes[k] = lists[k].length;
      chosenNames[k] = new String[names[k].length == 0 ? 0 : sizes[k]];
      for (int i = 0; i < chosenNames[k].length; i++) {
        chosenNames[k][i] = names[k][lists[k][i]];
      }
    }
    return new DenseArray(
        Shape.of(sizes), entries.select(Boxes.offsets(shape, lists)), chosenNames);
  }
}
