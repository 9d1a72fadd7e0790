package org.monge.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.testing.Cases;
import org.monge.testing.Cli;

class SolveCommandsTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void solvesOrRefusesEachSampleFile() throws IOException {
    for (Cases.Case sample : Cases.parse(Files.readString(INPUTS.resolve("expected.jsonl")))) {
      List<Object> args =
          new ArrayList<>(List.of("solve", INPUTS.resolve(sample.text("file")), "--json"));
      args.addAll(sample.texts("flags"));
      Cli run = Cli.run(args.toArray());
      assertThat(run.code()).as("%s", sample).isEqualTo(sample.has("optimum") ? 0 : 2);
      if (sample.has("optimum")) {
        assertThat(run.json().text("value")).as("%s", sample).isEqualTo(sample.text("optimum"));
        assertThat(run.json().text("status"))
            .isEqualTo(sample.text("optimum").equals("inf") ? "infeasible" : "optimal");
      }
    }
  }

  @Test
  void showsAnAssignmentByNameAndByIndex() throws IOException {
    Path costs = save("c.csv", ",weld,paint\nAda,4,1\nBo,2,9\n");
    assertThat(Cli.run("solve", costs).out())
        .contains("optimal", "value 3", "fixed 2 of 2", "[Ada, paint]  1", "[Bo, weld]    2");
    assertThat(Cli.run("solve", costs, "--json").out())
        .contains("\"assignment\":[[0,1],[1,0]],\"peeled\":2,\"method\":\"monge-order\"");
  }

  @Test
  void aToleranceOrATimeOutGivesABound() throws IOException {
    Path costs = save("c.csv", "1,2,9\n1,3,2\n9,1,7\n");
    for (List<String> flags : List.of(List.of("--tolerance", "10"), List.of("--timeout", "0"))) {
      Cases.Case result = Cli.run("solve", costs, "--json", flags.get(0), flags.get(1)).json();
      assertThat(new BigDecimal(result.text("value"))).isGreaterThanOrEqualTo(new BigDecimal(4));
      if (!result.text("status").equals("optimal")) {
        assertThat(new BigDecimal(result.text("bound"))).isLessThanOrEqualTo(new BigDecimal(4));
      }
    }
    assertThat(Cli.run("solve", costs, "--tolerance", "10").out())
        .contains("feasible", "a tolerance");
  }

  @Test
  void exportsACoreForEachInput() throws IOException {
    Path tall = save("tall.csv", "1,2\n3,5\n0,7\n");
    Path square = save("square.csv", "1,2\n3,5\n");
    assertThat(Cli.run("solve", tall, square, "--export-core", folder.resolve("lp")).code())
        .isZero();
    assertThat(folder.resolve("lp/tall.core.lp")).content().contains("+ 7 x_2_1", "<= 1");
    assertThat(folder.resolve("lp/square.core.lp")).content().contains("\\ fixed: x_0_1, cost 2");
    assertThat(Cli.run("solve", tall, "--export-core", tall).err())
        .contains("is an input, and would be overwritten");
  }

  @Test
  void plansInTheUsersIndices() throws IOException {
    Path costs = save("c.csv", ",east,west\nmill,4,1\nport,2,9\n");
    Path amounts = save("m.txt", "3 1\n2 2\n");
    assertThat(Cli.run("transport", costs, "--marginals", amounts, "--json").out())
        .contains(
            "\"status\":\"optimal\",\"value\":\"8\",\"plan\":[{\"cell\":[0,0],\"amount\":\"1\"},"
                + "{\"cell\":[0,1],\"amount\":\"2\"},{\"cell\":[1,0],\"amount\":\"1\"}],"
                + "\"method\":\"north-west-corner\"");
    assertThat(Cli.run("transport", costs, "--marginals", amounts).out())
        .contains("[mill, west]  2 at 1");
    assertThat(Cli.run("transport", costs).err()).contains("c.csv: it holds no marginals");
  }

  @Test
  void outReplacesNoFileThatAFlagReads() throws IOException {
    Path costs = save("c.csv", "4,1\n2,9\n");
    Path amounts = save("m.txt", "3 1\n2 2\n");
    Path order = save("order.json", Cli.run("recognize", costs, "--json").out());
    for (Cli refused :
        List.of(
            Cli.run("transport", costs, "--marginals", amounts, "--out", amounts),
            Cli.run("check", costs, "--order", order, "--out", order))) {
      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.err()).contains("is an input, and would be overwritten");
    }
    assertThat(amounts).hasContent("3 1\n2 2\n");
    assertThat(order).content().contains("permutations");
  }

  @Test
  void unequalTotalsNeedNormalize() throws IOException {
    Path instance = save("t.txt", "2 2\n1 2\n3 4\n1 2\n4 3\n");
    Cli refused = Cli.run("transport", instance);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("t.txt: ", "axis 0 has 3, axis 1 has 7");
    assertThat(Cli.run("transport", instance, "--normalize").out())
        .contains("17/7 (about 2.428571)");
  }

  @Test
  void aPlanThatNeedsAForbiddenCellIsInfeasible() throws IOException {
    Cases.Case result =
        Cli.run("transport", save("t.txt", "2 2\n2 1\n1 2\n1 inf\n4 3\n"), "--json").json();
    assertThat(result.text("status") + " " + result.text("value")).isEqualTo("infeasible inf");
  }
}
