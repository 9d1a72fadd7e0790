package org.monge.internal.array.algebra;

import org.monge.array.Cost;
import org.monge.array.Semigroup;
import org.monge.internal.array.Encoding;

/** Costs combine and compare as the semigroup that the array was made with says. */
final class CustomArithmetic extends Arithmetic {

  @Override
  Cost combine(Problem problem, Cost a, Cost b) {
    return new Cost.Custom(semigroup(problem).combine(value(a), value(b)));
  }

  @Override
  int compare(Problem problem, Cost a, Cost b) {
    return Integer.signum(semigroup(problem).compare(value(a), value(b)));
  }

  @Override
  int compareCells(Exchange exchange, long a, long b) {
    return compare(exchange.problem, exchange.problem.cost(a), exchange.problem.cost(b));
  }

  private static Semigroup<Object> semigroup(Problem problem) {
    return ((Encoding.UserValues) problem.source().encoding()).semigroup();
  }

  private static Object value(Cost cost) {
    return ((Cost.Custom) cost).value();
  }
}
