package org.monge.internal.array.algebra;

import java.util.List;
import org.monge.array.Cost;

/** The worst cost counts: the largest, or the smallest when maximising. */
final class BottleneckArithmetic extends Arithmetic {

  @Override
  Cost combine(Problem problem, Cost a, Cost b) {
    return problem.compare(a, b) >= 0 ? a : b;
  }

  @Override
  public Form form() {
    return Form.WORST_CELL;
  }

  @Override
  public String totalName(boolean maximize) {
    return maximize ? "minimum" : "maximum";
  }

  @Override
  public String formula(List<String> terms, boolean maximize) {
    return (maximize ? "min(" : "max(") + String.join(", ", terms) + ")";
  }

  @Override
  int comparePairs(Exchange cells, long a, long b, long c, long d) {
    return compareCells(cells, worse(cells, a, b), worse(cells, c, d));
  }

  @Override
  int compareGroups(Exchange cells, long[] left, long[] right) {
    long a = left[0];
    long b = right[0];
    for (int i = 1; i < left.length; i++) {
      a = worse(cells, a, left[i]);
      b = worse(cells, b, right[i]);
    }
    return compareCells(cells, a, b);
  }

  private long worse(Exchange cells, long a, long b) {
    return cells.direction * compareCells(cells, a, b) >= 0 ? a : b;
  }
}
