package org.monge.internal.array;

import java.io.Reader;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Shape;

/** Adds names for the indices of one axis to another source. */
record NamedSource(CostSource source, int axis, List<String> indexNames) implements CostSource {
  NamedSource {
    int size = source.shape().size(axis);
    if (indexNames.size() != size) {
      throw new BadInputException(
          "axis " + axis + " needs " + size + " names, and got " + indexNames.size());
    }
    indexNames = List.copyOf(indexNames);
  }

  @Override
  public Shape shape() {
    return source.shape();
  }

  @Override
  public Encoding encoding() {
    return source.encoding();
  }

  @Override
  public Reader open() {
    return source.open();
  }

  @Override
  public EntrySummary summary() {
    return source.summary();
  }

  @Override
  public List<String> names(int asked) {
    return asked == axis ? indexNames : source.names(asked);
  }

  @Override
  public CostSource stored() {
    return source.stored();
  }
}
