package org.monge.internal.array;

import org.monge.array.BadInputException;
import org.monge.array.Shape;

/** Reads entries that are in memory. */
public record StoredSource(Shape shape, EntryBlock block) implements CostSource {
  public StoredSource {
    if (block.size() != Limits.numbered(shape).cells()) {
      throw new BadInputException(
          "the shape " + shape + " needs " + shape.cells() + " entries, and got " + block.size());
    }
  }

  @Override
  public Encoding encoding() {
    return block.encoding();
  }

  @Override
  public Reader open() {
    return block;
  }

  @Override
  public EntrySummary summary() {
    return block.summary();
  }

  @Override
  public CostSource stored() {
    return this;
  }

  @Override
  public boolean needsSurvey() {
    return false;
  }
}
