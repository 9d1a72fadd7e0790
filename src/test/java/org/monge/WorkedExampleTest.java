package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.monge.array.Algebra;
import org.monge.internal.arcs.FullGraph;
import org.monge.internal.arcs.Rule;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;
import org.monge.testing.ArrayWords;
import org.monge.testing.Cli;

/** Holds the figures of docs/example.md, and of its drawing, against the program. */
class WorkedExampleTest {
  private static final String FILE = "examples/worked.txt";

  @Test
  void thePageShowsWhatTheCommandsPrint() throws IOException {
    String page = Files.readString(Path.of("docs/example.md"));
    assertThat(page)
        .contains(
            Cli.run("explain", FILE, "--cell", "2,0,0").out(),
            Cli.run("graph", FILE).out().lines().findFirst().orElseThrow(),
            Cli.run("recognize", FILE).out());
  }

  @Test
  void theDrawingShowsTheCostsAndTheIndegrees() throws IOException {
    Problem problem = new Problem(ArrayFile.at(Path.of(FILE)).read(), Algebra.SUM, false);
    Problem rest = problem.select(new int[][] {{1, 2}, {0, 1}, {1, 2}});
    assertThat(drawn("cost")).containsExactly(ArrayWords.of(problem.array()));
    assertThat(drawn("arcs")).containsExactly(indegrees(problem));
    assertThat(drawn("left")).containsExactly(indegrees(rest));
  }

  private static long[] indegrees(Problem problem) {
    return FullGraph.count(problem, Rule.CORRECTED, null, Run.inline()).indegrees();
  }

  private static long[] drawn(String kind) throws IOException {
    return Pattern.compile("class=\"" + kind + "\"[^>]*>(\\d+)<")
        .matcher(Files.readString(Path.of("docs/example.svg")))
        .results()
        .mapToLong(number -> Long.parseLong(number.group(1)))
        .toArray();
  }
}
