package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.monge.array.Cost;
import org.monge.internal.array.Problem;
import org.monge.internal.format.io.Excerpt;
import org.monge.result.Solution;
import org.monge.result.Stats;

/** The answer of {@code solve}. */
record SolutionAnswer(Problem problem, Solution result) implements Answer {
  @Override
  public void json(JsonGenerator json) throws IOException {
    json.writeStringField("status", result.status());
    if (result instanceof Solution.Found found) {
      Json.cost(json, "value", found.value());
      Json.cells(json, "assignment", found.assignment());
    }
    if (result instanceof Solution.Feasible feasible) {
      Json.cost(json, "bound", feasible.bound());
      json.writeStringField("reason", Flags.spell(feasible.reason()));
    } else if (result instanceof Solution.Infeasible) {
      Json.cost(json, "value", new Cost.Infinite(problem.maximize()));
    } else if (result instanceof Solution.Undecided undecided) {
      json.writeStringField("reason", Flags.spell(undecided.reason()));
    }
    json.writeNumberField("peeled", result.peeled().size());
    json.writeStringField("method", result.method());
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
    String head =
        found instanceof Solution.Feasible feasible
            ? ("feasible, an assignment of " + array + " has the value " + found.value() + ".\n")
                + CellTable.gap(feasible.bound(), feasible.reason())
            : "optimal, the best assignment of "
                + array
                + " has the value "
                + found.value()
                + ".\n";
    return head
        + work()
        + CellTable.of(
            problem,
            found.assignment(),
            i -> problem.total(found.assignment().subList(i, i + 1)).toString());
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
