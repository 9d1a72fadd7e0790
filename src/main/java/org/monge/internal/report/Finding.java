package org.monge.internal.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.result.Recognition;
import org.monge.result.Solution;
import org.monge.result.Violation;

/**
 * Holds what a report says of an array, whichever command found it.
 *
 * @param verdict the verdict or status, as in JSON
 * @param headline what it means, in a sentence
 * @param facts figures by name, in the order to show them
 * @param order the order of the second heat map
 * @param markName what the marked cells are, such as "Diagonal"
 * @param marks cells that share no index
 * @param sequence a Monge sequence, or empty
 */
record Finding(
    String verdict,
    String headline,
    Map<String, String> facts,
    Order order,
    String markName,
    List<Cell> marks,
    Optional<Violation> violation,
    List<Cell> sequence) {

  static Finding of(Problem problem, Property property, Recognition result) {
    Map<String, String> facts = settings(problem);
    String name = property == Property.MONGE ? "Monge" : "weak Monge";
    boolean sequence = property == Property.SEQUENCE;
    if (result instanceof Recognition.Yes yes) {
      // Under a tolerance the diagonal is only near the optimum.
      String label = problem.tolerance().signum() > 0 ? "Cost of the diagonal" : "Optimal value";
      yes.value().ifPresent(value -> facts.put(label, Numbers.brief(value)));
      boolean asGiven = yes.order().equals(Order.identity(problem.shape()));
      return new Finding(
          result.verdict(),
          sequence
              ? "The array has a Monge sequence."
              : "The array is " + name + (asGiven ? " as given." : " once its axes are reordered."),
          facts,
          yes.order(),
          "Diagonal",
          yes.peeled(),
          Optional.empty(),
          yes.sequence());
    }
    if (property == Property.WEAK_MONGE) {
      facts.put("Peeled", share(result.peeled().size(), problem));
    }
    String headline;
    if (result instanceof Recognition.Undecided undecided) {
      headline = "No answer yet: " + undecided.reason() + ".";
    } else if (sequence) {
      headline = "The array has no Monge sequence.";
    } else {
      headline = "No order of the axes makes the array " + name + ".";
    }
    return new Finding(
        result.verdict(),
        headline,
        facts,
        leading(problem.shape(), result.peeled()),
        "Peeled pivots",
        result.peeled(),
        result instanceof Recognition.No no ? no.violation() : Optional.empty(),
        List.of());
  }

  static Finding of(Problem problem, Solution result) {
    Map<String, String> facts = settings(problem);
    // The peeled cells lead, as their order is the structure; the core's cells have none.
    Set<Cell> cells = new LinkedHashSet<>(result.peeled());
    String headline = "Every assignment holds a forbidden cell.";
    if (result instanceof Solution.Found found) {
      cells.retainAll(new HashSet<>(found.assignment()));
      cells.addAll(found.assignment());
      facts.put("Value", Numbers.brief(found.value()));
      headline = "No assignment is better than this one.";
    }
    if (result instanceof Solution.Feasible feasible) {
      facts.put("Bound", Numbers.brief(feasible.bound()));
      headline = "An assignment that is not proved optimal: " + feasible.reason() + ".";
    } else if (result instanceof Solution.Undecided undecided) {
      headline = "No answer yet: " + undecided.reason() + ".";
    }
    facts.put("Fixed by structure", share(result.peeled().size(), problem));
    facts.put("Method", result.method());
    List<Cell> marks = List.copyOf(cells);
    return new Finding(
        result.status(),
        headline,
        facts,
        leading(problem.shape(), marks),
        result instanceof Solution.Found ? "Assignment" : "Peeled pivots",
        marks,
        Optional.empty(),
        List.of());
  }

  private static Map<String, String> settings(Problem problem) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Shape", problem.array().shape().toString().replace("x", " × "));
    facts.put("Algebra", problem.algebra() + (problem.maximize() ? ", maximised" : ", minimised"));
    if (problem.tolerance().signum() > 0) {
      facts.put("Tolerance", Numbers.brief(problem.tolerance()));
    }
    return facts;
  }

  private static String share(int cells, Problem problem) {
    return Numbers.count(cells) + " of " + Numbers.count(problem.shape().diagonal());
  }

  /**
   * Returns the order that puts the cells first on the diagonal, and keeps the other indices in
   * turn.
   */
  private static Order leading(Shape shape, List<Cell> cells) {
    int[][] order = new int[shape.axes()][];
    for (int k = 0; k < order.length; k++) {
      int axis = k;
      IntStream first = cells.stream().mapToInt(cell -> cell.index(axis));
      order[k] = IntStream.concat(first, IntStream.range(0, shape.size(k))).distinct().toArray();
    }
    return Order.of(order);
  }
}
