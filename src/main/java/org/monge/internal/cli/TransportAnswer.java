package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.internal.array.Problem;
import org.monge.internal.format.io.Excerpt;
import org.monge.result.Fraction;
import org.monge.result.Stats;
import org.monge.result.Transport;

/** The answer of {@code transport}. */
record TransportAnswer(Problem problem, Transport result) implements Answer {
  @Override
  public void json(JsonGenerator json) throws IOException {
    json.writeStringField("status", result.status());
    if (result instanceof Transport.Found found) {
      json.writeStringField("value", found.value().toString());
      json.writeArrayFieldStart("plan");
      for (Transport.Shipment shipment : found.plan()) {
        json.writeStartObject();
        json.writeFieldName("cell");
        Json.ints(json, shipment.cell().indices());
        json.writeStringField("amount", shipment.amount().toString());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    if (result instanceof Transport.Feasible feasible) {
      json.writeStringField("bound", feasible.bound().toString());
      json.writeStringField("reason", Flags.spell(feasible.reason()));
    } else if (result instanceof Transport.Infeasible) {
      Json.cost(json, "value", new Cost.Infinite(problem.maximize()));
    } else if (result instanceof Transport.Undecided undecided) {
      json.writeStringField("reason", Flags.spell(undecided.reason()));
    }
    json.writeStringField("method", result.method());
  }

  @Override
  public String text() {
    String array = Wording.array(problem);
    if (result instanceof Transport.Undecided undecided) {
      return "undecided, as " + undecided.reason() + ".\n";
    }
    if (!(result instanceof Transport.Found found)) {
      return "infeasible, every plan for " + array + " uses a forbidden cell.\n";
    }
    String value = " has the value " + shown(found.value()) + ".\n";
    String head =
        found instanceof Transport.Feasible feasible
            ? "feasible, a plan for "
                + array
                + value
                + CellTable.gap(shown(feasible.bound()), feasible.reason())
            : "optimal, the best plan for " + array + value;
    List<Cell> cells = found.plan().stream().map(Transport.Shipment::cell).toList();
    return head
        + ("  It uses "
            + Excerpt.count(cells.size(), "cell")
            + " (method: "
            + result.method()
            + ").\n")
        + CellTable.of(
            problem,
            cells,
            i -> found.plan().get(i).amount() + " at " + problem.total(cells.subList(i, i + 1)));
  }

  /** With a decimal beside a fraction. */
  private static String shown(Fraction number) {
    String exact = number.toString();
    if (!exact.contains("/")) {
      return exact;
    }
    BigDecimal about =
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), MathContext.DECIMAL32);
    return exact + " (about " + about + ")";
  }

  @Override
  public Stats stats() {
    return result.stats();
  }
}
