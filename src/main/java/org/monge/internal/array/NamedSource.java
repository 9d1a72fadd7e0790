package org.monge.internal.array;

import java.util.List;
import java.util.Optional;
import org.monge.array.BadInputException;
import org.monge.array.Cost;
import org.monge.array.Shape;

/** Gives names to the indices of one axis of another source, and leaves all else to that source. */
record NamedSource(CostSource source, int axis, List<String> given) implements CostSource {
  NamedSource {
    int size = source.shape().size(axis);
    if (given.size() != size) {
      throw new BadInputException(
          "axis " + axis + " needs " + size + " names, and got " + given.size());
    }
    given = List.copyOf(given);
  }

  @Override
  public List<String> names(int asked) {
    return asked == axis ? given : source.names(asked);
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
  public boolean needsSurvey() {
    return source.needsSurvey();
  }

  @Override
  public void remember(EntrySummary summary) {
    source.remember(summary);
  }

  @Override
  public int rowAxis() {
    return source.rowAxis();
  }

  @Override
  public Optional<List<PairFace>> faces() {
    return source.faces();
  }

  @Override
  public Optional<String> definition() {
    return source.definition();
  }

  @Override
  public void requireUnchanged() {
    source.requireUnchanged();
  }

  @Override
  public Cost get(int[] indices) {
    return source.get(indices);
  }

  @Override
  public CostSource stored() {
    return source.stored();
  }
}
