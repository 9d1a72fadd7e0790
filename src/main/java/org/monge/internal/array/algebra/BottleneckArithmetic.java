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
  int comparePairs(Exchange exchange, long a, long b, long c, long d) {
    return compareCells(exchange, worse(exchange, a, b), worse(exchange, c, d));
  }

  @Override
  int compareGroups(Exchange exchange, long[] left, long[] right) {
    long a = left[0];
    long b = right[0];
    for (int i = 1; i < left.length; i++) {
      a = worse(exchange, a, left[i]);
      b = worse(exchange, b, right[i]);
    }
    return compareCells(exchange, a, b);
  }

  private long worse(Exchange exchange, long a, long b) {
    return exchange.direction * compareCells(exchange, a, b) >= 0 ? a : b;
  }
}
