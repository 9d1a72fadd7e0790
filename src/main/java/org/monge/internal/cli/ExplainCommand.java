package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.monge.Recognizer;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.internal.array.Problem;
import org.monge.internal.format.table.CsvText;
import org.monge.result.Stats;
import org.monge.result.Violation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tells why one cell is no first pivot. */
@Command(
    name = "explain",
    description = "Why is one cell not a valid first pivot?",
    footer = {
      "%nExamples:",
      "  monge explain costs.npy --cell 0,4,2",
      "  monge explain costs.csv --cell Ada,welding"
    })
final class ExplainCommand extends FileCommand {
  @Option(
      names = "--cell",
      required = true,
      paramLabel = "I,J,...",
      description =
          "An index of each axis: its name or, if no index has that name, its number from 0."
              + " A name with a comma goes in double quotes.")
  private String cell = "";

  @Override
  Answer answer(Instance instance) {
    Problem problem = instance.problem();
    Cell asked = parse(problem);
    try {
      Optional<Violation> violation =
          instance.configure(Recognizer.create()).explain(problem.array(), asked);
      return new Explanation(problem, asked, violation.isPresent() ? "no" : "yes", violation);
    } catch (TimeoutException e) {
      return new Explanation(problem, asked, "undecided", Optional.empty());
    }
  }

  private Cell parse(Problem problem) {
    List<String> parts = CsvText.fields(cell);
    int[] indices = new int[problem.shape().axes()];
    if (parts.size() != indices.length) {
      throw new BadInputException(
          "--cell: '" + cell + "' needs " + indices.length + " indices, one for each axis");
    }
    for (int k = 0; k < indices.length; k++) {
      String part = parts.get(k);
      indices[k] = problem.array().names(k).indexOf(part);
      indices[k] =
          indices[k] < 0 && part.matches("[0-9]{1,9}") ? Integer.parseInt(part) : indices[k];
      if (indices[k] < 0 || indices[k] >= problem.shape().size(k)) {
        throw new BadInputException("--cell: axis " + k + " has no index '" + part + "'");
      }
    }
    return Cell.of(indices);
  }

  private record Explanation(
      Problem problem, Cell cell, String verdict, Optional<Violation> violation) implements Answer {
    @Override
    public void json(JsonGenerator json) throws IOException {
      json.writeFieldName("cell");
      Json.ints(json, cell.indices());
      json.writeStringField("verdict", verdict);
      if (violation.isPresent()) {
        Json.violation(json, violation.get());
      }
    }

    @Override
    public String text() {
      String name = problem.array().describe(cell);
      if (violation.isPresent()) {
        return name
            + " is not a valid first pivot, as\n"
            + Wording.violation(problem, violation.get());
      }
      return verdict.equals("yes")
          ? name + " is a valid first pivot: none of its coverings is violated.\n"
          : "undecided, as the time ran out.\n";
    }

    @Override
    public Stats stats() {
      return Stats.NONE;
    }
  }
}
