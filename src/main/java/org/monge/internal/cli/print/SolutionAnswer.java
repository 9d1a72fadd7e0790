package org.monge.internal.cli.print;

import java.util.List;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.format.io.Excerpt;
import org.monge.result.Solution;
import org.monge.result.Stats;

/** Words the answer of {@code solve}. */
public record SolutionAnswer(Problem problem, Solution result) implements Answer {
  @Override
  public void addTo(Json json) {
    json.put("status", result.status());
    if (result instanceof Solution.Found found) {
      json.put("value", found.value()).put("assignment", found.assignment());
    }
    if (result instanceof Solution.Feasible feasible) {
      json.put("bound", feasible.bound()).put("reason", Flags.spell(feasible.reason()));
    } else if (result instanceof Solution.Infeasible) {
      json.put("value", new Cost.Infinite(problem.maximize()));
    } else if (result instanceof Solution.Undecided undecided) {
      json.put("reason", Flags.spell(undecided.reason()));
    }
    json.put("peeled", result.peeled().size()).put("method", result.method());
  }

  @Override
  public String text() {
    String array = Wording.array(problem);
    if (result instanceof Solution.Undecided undecided) {
      return "undecided, as " + undecided.reason() + ".\n" + work();
    }
    if (!(result instanceof Solution.Found found)) {
      return "infeasible, every assignment of " + array + " holds a forbidden cell.\n";
    }
    String value = array + " has the value " + found.value() + ".\n";
    String head =
        found instanceof Solution.Feasible feasible
            ? "feasible, an assignment of "
                + value
                + Wording.gap(feasible.bound(), feasible.reason())
            : "optimal, the best assignment of " + value;
    List<Cell> cells = found.assignment();
    return head
        + work()
        + Wording.table(problem, cells, i -> problem.total(cells.subList(i, i + 1)).toString());
  }

  private String work() {
    String share =
        problem.shape().isCubic()
            ? "The structure fixed "
                + result.peeled().size()
                + " of "
                + Excerpt.count(problem.shape().diagonal(), "cell")
            : "The array is not cubic, so the structure can fix no cell";
    return "  " + share + " (method: " + result.method() + ").\n";
  }

  @Override
  public Stats stats() {
    return result.stats();
  }
}
