package org.monge.array;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Ints;

/** Presents a cost source as a public array. */
record SourceArray(CostSource source) implements CostArray {
  @Override
  public Shape shape() {
    return source.shape();
  }

  @Override
  public Cost get(int... indices) {
    if (indices.length != shape().axes()) {
      throw new IllegalArgumentException(indices.length + " indices for the shape " + shape());
    }
    for (int k = 0; k < indices.length; k++) {
      Objects.checkIndex(indices[k], shape().size(k));
    }
    return source.get(indices);
  }

  @Override
  public List<String> names(int axis) {
    return source.names(Objects.checkIndex(axis, shape().axes()));
  }

  @Override
  public CostArray withNames(int axis, List<String> names) {
    return new SourceArray(source.withNames(axis, names));
  }

  @Override
  public CostArray permuted(Order order) {
    int axes = order.shape().axes();
    if (axes > shape().axes()
        || axes < shape().axes() - 1
        || !Arrays.equals(order.shape().sizes(), Arrays.copyOf(shape().sizes(), axes))) {
      throw new BadInputException(
          "the order is for the shape " + order.shape() + ", and the array is " + shape());
    }
    return new SourceArray(source.select(Ints.permutations(order)));
  }
}
