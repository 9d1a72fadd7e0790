package org.monge.internal.array.algebra;

import java.util.List;
import org.monge.array.Cost;

/** Costs, all at least 0, multiply. */
final class ProductArithmetic extends Arithmetic {

  @Override
  Cost combine(Problem problem, Cost a, Cost b) {
    return new Cost.Finite(number(a).multiply(number(b)));
  }

  @Override
  public Form form() {
    return Form.WEIGHTS;
  }

  @Override
  public boolean multiplies() {
    return true;
  }

  @Override
  public String totalName(boolean maximize) {
    return "product";
  }

  @Override
  public String formula(List<String> terms, boolean maximize) {
    return String.join(" * ", terms);
  }

  @Override
  public Weights weights(Problem problem, Runnable pause) {
    return new LogWeights(problem, pause);
  }

  @Override
  int comparePairs(Exchange exchange, long a, long b, long c, long d) {
    return exchange.calculator.compareProducts(a, b, c, d);
  }
}
