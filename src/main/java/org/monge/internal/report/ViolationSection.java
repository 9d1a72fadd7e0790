package org.monge.internal.report;

import java.util.List;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.result.Violation;

/** Draws a violated inequality as two sides, each a list of cells with their costs. */
final class ViolationSection {
  private final Html page;
  private final Problem problem;
  private final Violation violation;

  ViolationSection(Html page, Problem problem, Violation violation) {
    this.page = page;
    this.problem = problem;
    this.violation = violation;
  }

  void write() {
    page.raw("<section id=\"violation\">\n").element("h2", "A violated covering");
    page.element(
        "p class=\"note\"",
        "On the same indices, the pivot with its best completion is worse than the covering"
            + margin()
            + ". The pivot's indices are underlined.");
    page.raw("<div class=\"inequality\">\n<table>\n");
    row("pivot", "P", violation.pivot());
    rows("completion", "K", violation.completion());
    total("Pivot and completion", violation.pivotCost());
    page.element("div class=\"relation\"", problem.maximize() ? "<" : ">").raw("<table>\n");
    rows("covering", "C", violation.covering());
    total("Covering", violation.coveringCost());
    page.raw("</div>\n</section>\n");
  }

  /** Two long totals can round to the same text, and their difference cannot round to zero. */
  private String margin() {
    if (problem.arithmetic().form() != Arithmetic.Form.WORST_CELL
        && violation.pivotCost() instanceof Cost.Finite pivot
        && violation.coveringCost() instanceof Cost.Finite covering) {
      return " by " + Numbers.brief(pivot.value().subtract(covering.value()).abs());
    }
    return "";
  }

  private void rows(String role, String letter, List<Cell> cells) {
    for (int i = 0; i < cells.size(); i++) {
      row(role, letter + (i + 1), cells.get(i));
    }
  }

  private void row(String role, String tag, Cell cell) {
    page.raw("<tr><td>").element("span class=\"tag " + role + "\"", tag).raw("</td><td>[");
    for (int k = 0; k < problem.shape().axes(); k++) {
      boolean shared = cell.index(k) == violation.pivot().index(k);
      page.raw(k == 0 ? "" : ", ");
      page.element(
          shared ? "bdi class=\"shared\"" : "bdi", problem.source().name(k, cell.index(k)));
    }
    page.raw("]</td>");
    cost(problem.total(List.of(cell)));
  }

  private void total(String name, Cost cost) {
    String operation = problem.arithmetic().totalName(problem.maximize());
    page.raw("<tr class=\"total\">").element("td colspan=\"2\"", name + ", " + operation);
    cost(cost);
    page.raw("</table>\n");
  }

  private void cost(Cost cost) {
    page.element("td title=\"" + Html.escape(cost.toString()) + "\"", Numbers.brief(cost));
    page.raw("</tr>\n");
  }
}
