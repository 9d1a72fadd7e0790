package org.monge.internal.cli.print;

import org.jspecify.annotations.Nullable;
import org.monge.array.Cell;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.Flags;
import org.monge.result.Violation;

/**
 * Words the answer of {@code explain}.
 *
 * @param violation what blocks the cell, after a no
 * @param reason why it is undecided, or else null
 */
public record Explanation(
    Problem problem,
    Cell cell,
    String verdict,
    @Nullable Violation violation,
    @Nullable String reason)
    implements Answer {
  @Override
  public void addTo(Json json) {
    json.put("cell", cell).put("verdict", verdict).put("violation", violation);
    json.put("reason", reason == null ? null : Flags.spell(reason));
  }

  @Override
  public String text() {
    String name = problem.source().describe(cell);
    if (violation != null) {
      return name + " is not a valid first pivot, as\n" + Wording.violation(problem, violation);
    }
    return verdict.equals("yes")
        ? name + " is a valid first pivot: none of its coverings is violated.\n"
        : "undecided, as " + reason + ".\n";
  }
}
