package org.monge.internal.sweep;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.monge.internal.format.json.Node;

/** Holds the numbers along one side of a grid. A range is never spelled out, however long. */
record Values(int size, IntFunction<BigDecimal> value, Predicate<BigDecimal> member) {
  /** Returns the distinct numbers of a list, which must have no trailing zeros. */
  static Values of(List<BigDecimal> numbers) {
    Set<BigDecimal> distinct = new LinkedHashSet<>(numbers);
    return new Values(distinct.size(), List.copyOf(distinct)::get, distinct::contains);
  }

  /**
   * Reads a number, a list, or a range with both ends included.
   *
   * @param decimals how many digits a step may have after the point
   * @param check refuses a number that has no place on this side
   */
  static Values read(Node node, int decimals, Consumer<Node> check) {
    if (!node.isObject()) {
      if (node.items().isEmpty()) {
        throw node.refusal("the list is empty");
      }
      node.items().forEach(check);
      return of(node.items().stream().map(Node::number).toList());
    }
    node.allow("from", "to", "step");
    check.accept(node.require("from"));
    check.accept(node.require("to"));
    BigDecimal from = node.require("from").number();
    BigDecimal to = node.require("to").number();
    BigDecimal step = node.find("step").map(Node::number).orElse(BigDecimal.ONE);
    if (step.signum() <= 0 || to.compareTo(from) < 0) {
      throw node.refusal("a range needs a step above 0, and \"to\" at least as large as \"from\"");
    }
    BigDecimal steps = to.subtract(from).divideToIntegralValue(step);
    if (steps.compareTo(BigDecimal.valueOf(SweepPlan.MOST_INSTANCES)) >= 0) {
      throw node.refusal(SweepPlan.TOO_MANY);
    }
    if (step.scale() > decimals) {
      throw node.refusal(
          "the step must be a multiple of " + BigDecimal.ONE.movePointLeft(decimals));
    }
    return new Values(
        steps.intValueExact() + 1,
        i -> from.add(step.multiply(BigDecimal.valueOf(i))).stripTrailingZeros(),
        x ->
            x.compareTo(from) >= 0
                && x.compareTo(to) <= 0
                && x.subtract(from).remainder(step).signum() == 0);
  }

  BigDecimal get(int index) {
    return value.apply(index);
  }

  boolean contains(BigDecimal number) {
    return member.test(number.stripTrailingZeros());
  }
}
