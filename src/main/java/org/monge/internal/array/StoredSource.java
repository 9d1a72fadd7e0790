package org.monge.internal.array;

import org.monge.array.BadInputException;
import org.monge.array.Shape;

/** Reads entries that are in memory. */
public record StoredSource(Shape shape, EntryBlock block) implements CostSource {
  public StoredSource {
    requireEntries(shape, block.size());
  }

  /** Refuses a count of entries that is not that of a shape. */
  public static void requireEntries(Shape shape, int count) {
    if (count != Limits.numbered(shape).cells()) {
      throw new BadInputException(
          "the shape " + shape + " needs " + shape.cells() + " entries, and got " + count);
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

  @Override
  public boolean isStored() {
    return true;
  }
}
