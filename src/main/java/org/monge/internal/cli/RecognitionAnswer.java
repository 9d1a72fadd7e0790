package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.monge.array.Cost;
import org.monge.array.Property;
import org.monge.internal.array.Problem;
import org.monge.internal.format.io.Excerpt;
import org.monge.result.Recognition;
import org.monge.result.Stats;
import org.monge.result.Violation;

/**
 * The answer of {@code recognize} and {@code check}.
 *
 * @param searched whether all orders were in question, and not only a given one
 * @param hint a sentence to add, if any
 */
record RecognitionAnswer(
    Problem problem, Property property, Recognition result, boolean searched, @Nullable String hint)
    implements Answer {
  @Override
  public void json(JsonGenerator json) throws IOException {
    if (property != Property.WEAK_MONGE) {
      json.writeStringField("property", property.toString());
    }
    json.writeStringField("verdict", result.verdict());
    if (result instanceof Recognition.Yes yes) {
      json.writeArrayFieldStart("permutations");
      for (int k = 0; k < problem.shape().axes(); k++) {
        Json.ints(json, yes.order().permutation(k));
      }
      json.writeEndArray();
      if (yes.value().isPresent()) {
        Json.cost(json, "value", yes.value().get());
      }
      if (property == Property.SEQUENCE) {
        Json.cells(json, "sequence", yes.sequence());
      }
    } else if (property == Property.WEAK_MONGE) {
      json.writeNumberField("peeled", result.peeled().size());
      Json.cells(json, "pivots", result.peeled());
    }
    if (result instanceof Recognition.No no && no.violation().isPresent()) {
      Json.violation(json, no.violation().get());
    }
    if (result instanceof Recognition.Undecided undecided) {
      json.writeStringField("reason", Flags.spell(undecided.reason()));
    }
    if (hint != null) {
      json.writeStringField("hint", hint);
    }
  }

  @Override
  public String text() {
    String text =
        result instanceof Recognition.Yes yes
            ? yes(yes)
            : result instanceof Recognition.No no
                ? no(no)
                : "undecided, as "
                    + ((Recognition.Undecided) result).reason()
                    + ".\n"
                    + (result.peeled().isEmpty() ? "" : "  " + progress() + "\n");
    return hint == null ? text : text + "  " + hint + "\n";
  }

  private String yes(Recognition.Yes yes) {
    String head =
        property != Property.WEAK_MONGE
            ? new StructureWording(problem, property, searched).yes(yes)
            : "yes, "
                + Wording.array(problem)
                + (searched
                    ? " is weak Monge in this order:\n" + Wording.order(problem, yes.order())
                    : " is weak Monge in the given order.\n");
    if (yes.value().isEmpty()) {
      return head
          + "  The array is not cubic, so its diagonal need not be optimal; solve finds the optimum.\n";
    }
    Cost value = yes.value().get();
    if (value instanceof Cost.Infinite) {
      return head
          + "  The diagonal costs "
          + value
          + ": every assignment holds a forbidden cell.\n";
    }
    if (property == Property.MONGE && problem.tolerance().signum() > 0) {
      // A covering of q tuples chains many Monge inequalities, and each may use up the tolerance.
      return head
          + "  The diagonal costs "
          + value
          + "; solve tells how near that is to optimal.\n";
    }
    BigDecimal slack =
        problem.tolerance().multiply(BigDecimal.valueOf(problem.shape().diagonal() - 1L));
    return head
        + "  The diagonal costs "
        + value
        + (slack.signum() == 0
            ? ", which is optimal.\n"
            : ", which is within "
                + slack.round(new MathContext(4, RoundingMode.UP))
                + " of the optimum.\n");
  }

  private String no(Recognition.No no) {
    if (property != Property.WEAK_MONGE) {
      return new StructureWording(problem, property, searched).no(no);
    }
    String head =
        searched
            ? "no, there is no order in which " + Wording.array(problem) + " is weak Monge.\n"
            : "no, " + Wording.array(problem) + " is not weak Monge in the given order.\n";
    String peel =
        "  "
            + (no.peeled().isEmpty()
                ? (searched
                    ? "No cell is a valid first pivot."
                    : "Its first diagonal cell is not a valid pivot.")
                : progress())
            + "\n";
    if (no.violation().isEmpty()) {
      return head + peel;
    }
    Violation violation = no.violation().get();
    String cell = problem.array().describe(violation.pivot());
    return head
        + peel
        + "  "
        + (!searched
            ? "Cell "
            : no.peeled().isEmpty() ? "For example, " : "Then every cell is blocked. For example, ")
        + cell
        + " fails, as\n"
        + Wording.violation(problem, violation);
  }

  private String progress() {
    return "The peel fixed "
        + result.peeled().size()
        + " of "
        + Excerpt.count(problem.shape().diagonal(), "pivot")
        + ": "
        + Wording.cells(problem, result.peeled());
  }

  @Override
  public Stats stats() {
    return result.stats();
  }
}
