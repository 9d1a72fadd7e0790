package org.monge.internal.structure;

import java.util.Optional;
import org.monge.array.Order;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.MongeProof;
import org.monge.internal.peel.Results;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.result.Violation;
import org.monge.run.Progress;

/**
 * Decides the Monge property, by which any two cells cost no less than their componentwise minimum
 * and maximum.
 *
 * <p>A spent budget throws {@link org.monge.internal.run.OutOfBudget}, and a search past its stated
 * limit {@link PastLimit}.
 */
public final class MongeOrder {
  private MongeOrder() {}

  /**
   * Finds an order in which the array is Monge with no tolerance, if one is found in about linear
   * time. It is the identity if the array is Monge as given.
   *
   * <p>For sums, lex and positive products with no forbidden cell, empty means that there is none.
   * Elsewhere adjacent minors prove nothing, and the result is always empty.
   */
  public static Optional<Order> shortcut(Problem problem, Budget budget) {
    Exchange exchange = new Exchange(problem);
    if (!exchange.cancels()) {
      return Optional.empty();
    }
    View sorted = new SortedOrder(exchange, budget).find(View.of(problem.shape()));
    return sorted == null ? Optional.empty() : Optional.of(sorted.order());
  }

  /**
   * Finds an order in which the array is Monge within the tolerance; empty means that there is
   * none.
   */
  public static Optional<Order> find(Problem problem, Budget budget) {
    Exchange exchange = new Exchange(problem);
    if (sortingDecides(exchange)) {
      return shortcut(problem, budget);
    }
    return search(exchange, budget, Progress.NONE) instanceof MongeProof.Ordered yes
        ? Optional.of(yes.order())
        : Optional.empty();
  }

  /** Does as {@link #find} does, with a proof of either answer. A no may take some more passes. */
  public static MongeProof decide(Problem problem, Budget budget, Progress progress) {
    Exchange exchange = new Exchange(problem);
    if (!sortingDecides(exchange)) {
      return search(exchange, budget, progress);
    }
    SortedOrder sorter = new SortedOrder(exchange, budget);
    View whole = View.of(problem.shape());
    View sorted = sorter.find(whole);
    if (sorted != null) {
      return new MongeProof.Ordered(sorted.order());
    }
    OrderSearch search = new OrderSearch(exchange, sorter.obstruction(whole), budget);
    if (search.find(Progress.NONE) != null) {
      throw new IllegalStateException("sorting and search disagree on a Monge order");
    }
    return search.refutation();
  }

  /** Finds a Monge inequality that fails in this order, if any does. */
  public static Optional<Violation> check(
      Problem problem, Order order, Budget budget, Progress progress) {
    Label label = new MongeCheck(new Exchange(problem), budget, progress).violation(View.of(order));
    return label == null
        ? Optional.empty()
        : Optional.of(Results.violation(problem, label, Budget.unlimited()));
  }

  static boolean sortingDecides(Exchange exchange) {
    return exchange.cancels() && exchange.problem.tolerance().signum() == 0;
  }

  /** Tries the cheap answers first: a small sub-array, the order as given, and a sorted one. */
  private static MongeProof search(Exchange exchange, Budget budget, Progress progress) {
    View whole = View.of(exchange.problem.shape());
    View sample = whole.sample(SortedOrder.SAMPLE);
    if (sample.cells() < whole.cells()) {
      OrderSearch search = new OrderSearch(exchange, sample, budget);
      if (search.find(Progress.NONE) == null) {
        return search.refutation();
      }
    }
    MongeCheck check = new MongeCheck(exchange, budget, progress);
    if (check.violation(whole) == null) {
      return new MongeProof.Ordered(whole.order());
    }
    if (exchange.cancels()) {
      whole = new SortedOrder(exchange, budget).guess(whole);
      if (check.violation(whole) == null) {
        return new MongeProof.Ordered(whole.order());
      }
    }
    Copies copies = new Copies(exchange, whole, budget);
    OrderSearch search = new OrderSearch(exchange, copies.distinct(), budget);
    View found = search.find(progress);
    return found == null
        ? search.refutation()
        : new MongeProof.Ordered(copies.restore(found).order());
  }
}
