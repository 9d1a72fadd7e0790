package org.monge.internal.cli.print;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.arcs.FullGraph;
import org.monge.internal.arcs.Rule;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.format.io.Excerpt;

/** Words the answer of {@code graph}, which has no graph if the time ran out. */
public record GraphAnswer(Problem problem, Rule rule, @Nullable FullGraph graph) implements Answer {
  @Override
  public void addTo(Json json) {
    json.put("rule", rule);
    if (graph == null) {
      json.put("verdict", "undecided");
    } else {
      json.put("indegree", graph.indegrees())
          .put("labels", graph.labels())
          .put("arcs", graph.arcs());
    }
  }

  @Override
  public String text() {
    if (graph == null) {
      return "undecided, as the time ran out before all arcs were counted.\n";
    }
    long[] indegrees = graph.indegrees();
    String totals =
        Excerpt.count(graph.labels(), "label") + " and " + Excerpt.count(graph.arcs(), "arc");
    StringBuilder text = new StringBuilder("by the " + rule + " rule, " + Wording.array(problem));
    text.append(" has ").append(totals).append(". Indegrees:\n");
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
      text.append("  ").append(rowName(row)).append(" ".repeat(nameWidth - rowName(row).length()));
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
      name.add(problem.source().name(k, problem.shape().index(cell, k)));
    }
    return name.toString();
  }
}
