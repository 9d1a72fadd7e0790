package org.monge.internal.generate;

import java.util.function.IntBinaryOperator;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.run.Dice;

/**
 * Generates a no on which the search must branch: ties among slices that are not equal, and a stuck
 * core.
 *
 * <p>Indices are points on a line, each axis shifted against the one before, and a cell costs the
 * distance that its points span. The last three of each axis lie together, far off, and have no
 * valid pivot among them. A valid diagonal would be optimal, so it would keep them among
 * themselves, and the first of its cells there would be such a pivot.
 */
final class TiedNo extends Family {
  private static final long[] CORE = {1, 3, 8};
  private static final int SHIFT = 2;
  private static final int LEVEL = 3;

  private final Algebra algebra;

  TiedNo(String name, Algebra algebra) {
    super(name, "spans full of ties and a stuck core; no under " + algebra + ", after a search");
    this.algebra = algebra;
  }

  @Override
  public Algebra algebra() {
    return algebra;
  }

  @Override
  void checkShape(Shape shape) {
    if (!shape.isCubic() || shape.diagonal() < CORE.length) {
      throw new BadInputException(
          "the family " + name() + " needs equal sizes of at least " + CORE.length);
    }
  }

  @Override
  Layer layer(Shape shape, Dice dice) {
    int core = shape.diagonal() - CORE.length;
    int far = 4 * (shape.diagonal() + SHIFT * shape.axes());
    int last = shape.axes() - 1;
    IntBinaryOperator point = (axis, index) -> index >= core ? far : index + SHIFT * axis;
    return (row, count, words) -> {
      RowIndices points = row.moved(axis -> point.applyAsInt(axis, row.index(axis)));
      for (int t = 0; t < count; t++) {
        int column = (int) words[t];
        int span = points.spread(point.applyAsInt(last, column));
        // Bottleneck needs coarser levels for as many ties.
        words[t] =
            row.least(column) >= core
                ? CORE[Math.floorMod(row.index(1, column) - row.index(0), CORE.length)]
                : SCALE * (1 + (algebra == Algebra.SUM ? span : span / LEVEL));
      }
    };
  }
}
