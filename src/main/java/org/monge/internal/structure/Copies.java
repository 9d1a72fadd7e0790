package org.monge.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.run.Budget;

/**
 * Groups the equal slices of a view. A Monge order stays one when a slice is repeated next to
 * itself, so the search needs one slice of each kind. That spares it most of the ties.
 */
final class Copies {
  /**
   * For each axis, this maps the step of a slice that is kept to the steps of all that equal it.
   */
  private final List<Map<Long, long[]>> kinds = new ArrayList<>();

  private View distinct;

  Copies(Exchange exchange, View view, Budget budget) {
    this.distinct = view;
    for (int k = 0; k < view.axes(); k++) {
      long[] slice = distinct.without(k).list();
      LongBinaryOperator order =
          (a, b) -> {
            budget.check();
            return exchange.compareSlices(slice, a, b, false);
          };
      long[] sorted = view.sorted(k, order).steps(k);
      Map<Long, long[]> kind = new HashMap<>();
      for (int from = 0, to = 1; from < sorted.length; to++) {
        if (to == sorted.length || order.applyAsLong(sorted[from], sorted[to]) != 0) {
          kind.put(sorted[from], Arrays.copyOfRange(sorted, from, to));
          from = to;
        }
      }
      kinds.add(kind);
      distinct = distinct.with(k, Arrays.stream(view.steps(k)).filter(kind::containsKey).toArray());
    }
  }

  /** Returns the view with only the first slice of each kind. */
  View distinct() {
    return distinct;
  }

  /** Returns an order of the distinct slices, with each followed by its copies. */
  View restore(View ordered) {
    View whole = ordered;
    for (int k = 0; k < ordered.axes(); k++) {
      Stream<long[]> runs = Arrays.stream(ordered.steps(k)).mapToObj(kinds.get(k)::get);
      whole = whole.with(k, runs.flatMapToLong(Arrays::stream).toArray());
    }
    return whole;
  }
}
