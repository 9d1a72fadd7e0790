package org.monge.internal.solve.transport;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.solve.base.CellOrder;
import org.monge.result.Fraction;

/**
 * Holds what each cell carries.
 *
 * @param amounts positive, by cell in rising order
 * @param denominator an amount of 1 is 1/denominator
 */
record Plan(Map<Long, BigInteger> amounts, BigInteger denominator) {
  Plan {
    amounts = new TreeMap<>(amounts);
  }

  long[] cells() {
    return amounts.keySet().stream().mapToLong(Long::longValue).toArray();
  }

  boolean isAllowed(Problem problem) {
    return amounts.keySet().stream().noneMatch(problem::isForbidden);
  }

  /** Returns the cost of a plan that has cells, none of them forbidden. */
  Fraction value(Problem problem) {
    if (!problem.arithmetic().adds()) {
      long worst = new CellOrder(problem).worst(cells());
      return Fraction.of(problem.source().entries().decimal(worst), BigInteger.ONE);
    }
    BigDecimal total = BigDecimal.ZERO;
    for (Map.Entry<Long, BigInteger> entry : amounts.entrySet()) {
      BigDecimal cost = problem.source().entries().decimal(entry.getKey());
      total = total.add(cost.multiply(new BigDecimal(entry.getValue())));
    }
    return Fraction.of(total, denominator);
  }
}
