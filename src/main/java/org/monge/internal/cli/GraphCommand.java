package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.arcs.ArcFiles;
import org.monge.internal.arcs.FullGraph;
import org.monge.internal.arcs.Rule;
import org.monge.internal.array.Problem;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Storage;
import org.monge.result.Stats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts the paper's whole graph. */
@Command(
    name = "graph",
    description = "The indegree of each cell in the whole graph of labelled arcs.",
    footer = {
      "%nExamples:",
      "  monge graph small.npy --json",
      "  monge graph small.npy --rule printed --arcs-out arcs"
    })
final class GraphCommand extends FileCommand {
  @Option(
      names = "--rule",
      paramLabel = "corrected|printed",
      description = "The arc rule: corrected (default), or as the paper prints it.")
  private Rule rule = Rule.CORRECTED;

  @Option(
      names = "--arcs-out",
      paramLabel = "DIR",
      description = "Have the tasks write the labelled arcs there, as CSV parts.")
  private @Nullable String arcsOut;

  @Override
  Answer answer(Instance instance) {
    ArcFiles files =
        arcsOut == null
            ? null
            : new ArcFiles(instance.engine().storage(), instance.directory(arcsOut));
    try {
      if (files != null) {
        instance.places().probe(Storage.child(files.directory(), "_probe"));
        files.clear();
      }
      FullGraph graph = FullGraph.count(instance.problem(), rule, files, instance.start());
      if (files != null) {
        files.markComplete();
      }
      return new Indegrees(instance.problem(), rule, graph);
    } catch (OutOfBudget e) {
      return new Indegrees(instance.problem(), rule, null);
    } catch (IOException e) {
      throw new BadInputException("cannot write arcs in " + arcsOut + ": " + Storage.reason(e), e);
    }
  }

  /** With no graph if the time ran out. */
  private record Indegrees(Problem problem, Rule rule, @Nullable FullGraph graph)
      implements Answer {
    @Override
    public void json(JsonGenerator json) throws IOException {
      json.writeStringField("rule", rule.toString());
      if (graph == null) {
        json.writeStringField("verdict", "undecided");
        return;
      }
      json.writeFieldName("indegree");
      json.writeArray(graph.indegrees(), 0, graph.indegrees().length);
      json.writeNumberField("labels", graph.labels());
      json.writeNumberField("arcs", graph.arcs());
    }

    @Override
    public String text() {
      if (graph == null) {
        return "undecided, as the time ran out before all arcs were counted.\n";
      }
      long[] indegrees = graph.indegrees();
      StringBuilder text =
          new StringBuilder(
              "by the "
                  + rule
                  + " rule, "
                  + Wording.array(problem)
                  + " has "
                  + Excerpt.count(graph.labels(), "label")
                  + " and "
                  + Excerpt.count(graph.arcs(), "arc")
                  + ". Indegrees:\n");
      Shape shape = problem.shape();
      int width = shape.size(shape.axes() - 1);
      String format =
          " %" + Long.toString(Arrays.stream(indegrees).max().orElseThrow()).length() + "d";
      int nameWidth =
          IntStream.range(0, indegrees.length / width)
              .map(row -> rowName(row * width).length())
              .max()
              .orElseThrow();
      for (int row = 0; row < indegrees.length; row += width) {
        text.append("  ")
            .append(rowName(row))
            .append(" ".repeat(nameWidth - rowName(row).length()));
        for (int t = 0; t < width; t++) {
          text.append(String.format(Locale.ROOT, format, indegrees[row + t]));
        }
        text.append('\n');
      }
      return text.toString();
    }

    private String rowName(int cell) {
      StringJoiner name = new StringJoiner(", ", "[", ", :]");
      for (int k = 0; k < problem.shape().axes() - 1; k++) {
        name.add(problem.array().name(k, problem.shape().index(cell, k)));
      }
      return name.toString();
    }

    @Override
    public Stats stats() {
      return Stats.NONE;
    }
  }
}
