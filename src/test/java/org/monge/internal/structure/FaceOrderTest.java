package org.monge.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.ArrayFile;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;
import org.monge.testing.Cases;
import org.monge.testing.Cli;
import org.monge.testing.RandomProblems;
import org.monge.testing.TinyTiles;

/** Holds the work on faces against the same work on the stored twin of a formula. */
class FaceOrderTest {
  @TempDir Path folder;

  private Path write(int[] sizes, String data, String cost) throws IOException {
    String axes =
        IntStream.range(0, sizes.length)
            .mapToObj(k -> "\"i" + k + "\"")
            .collect(Collectors.joining(", "));
    return Files.writeString(
        folder.resolve("f.formula.json"),
        "{\"monge_formula\": 1, \"axes\": [%s], \"shape\": %s, \"data\": {%s}, \"cost\": \"%s\"}"
            .formatted(axes, Arrays.toString(sizes), data, cost));
  }

  @Test
  void findsAnOrderJustIfTheStoredTwinHasOne() throws IOException {
    Random random = new Random(91);
    int yes = 0;
    int rounds = Integer.getInteger("rounds", 150);
    for (int round = 0; round < rounds; round++) {
      int[] sizes = random.ints(3 + random.nextInt(2), 1, 6).toArray();
      StringJoiner data = new StringJoiner(", ");
      StringJoiner cost = new StringJoiner(" + ", "3 * (i0 - (", "))");
      for (int k = 0; k < sizes.length; k++) {
        data.add("\"a" + k + "\": " + Arrays.toString(random.ints(sizes[k], 0, 5).toArray()));
        for (int l = 0; l < k; l++) {
          List<String> terms =
              List.of(
                  "0",
                  "X * Y",
                  "-abs(X - Y)",
                  "(X // 2) * (Y > 1)",
                  "min(X, Y) * 0.5",
                  "X * Y",
                  "-X * Y",
                  "X * Y % 3");
          cost.add(
              terms
                  .get(random.nextInt(round % 3 == 0 ? 8 : round % 3 == 1 ? 7 : 6))
                  .replace("X", "a" + k + "[i" + k + "]")
                  .replace("Y", "a" + l + "[i" + l + "]"));
        }
      }
      CostArray array = ArrayFile.at(write(sizes, data.toString(), cost.toString())).read();
      boolean maximize = random.nextInt(4) == 0;
      Problem problem = new Problem(array, Algebra.SUM, maximize);
      Problem twin = problem.stored();
      boolean expected = MongeOrder.shortcut(twin, Run.inline()).isPresent();
      Optional<Order> order = FaceOrder.find(problem, Run.inline());
      assertThat(order.isPresent()).as("%s of %s", cost, data).isEqualTo(expected);
      assertThat(order.stream()).allMatch(found -> Definitions.isMonge(twin, found));
      try (TinyTiles unused = new TinyTiles(1)) {
        assertThat(MongeOrder.shortcut(problem, Run.inline()).isPresent()).isEqualTo(expected);
        assertThat(MongeOrder.shortcut(twin, Run.inline()).isPresent()).isEqualTo(expected);
        Order any = RandomProblems.order(random, array.shape());
        assertThat(MongeOrder.check(problem, any, Run.inline()).isEmpty())
            .isEqualTo(Definitions.isMonge(twin, any));
      }
      yes += expected ? 1 : 0;
    }
    assertThat(yes).isBetween(rounds / 3, rounds - rounds / 15);
  }

  /**
   * Writes squared differences between neighbouring axes, of which one pair may be set against the
   * rest.
   */
  private Path ring(int axes, boolean frustrated) throws IOException {
    int[] sizes = new int[axes];
    Arrays.fill(sizes, 20);
    String cost =
        IntStream.range(0, axes)
            .mapToObj(
                k ->
                    "(a[%d, i%d] %s a[%d, i%d])^2"
                        .formatted(
                            k, k, k == 0 && frustrated ? "+" : "-", (k + 1) % axes, (k + 1) % axes))
            .collect(Collectors.joining(" + "));
    return write(sizes, "\"a\": {\"uniform\": [0, 999], \"shape\": [" + axes + ", 20]}", cost);
  }

  @Test
  void everyCommandTakesThirtyTwoAxes() throws IOException {
    Path file = ring(32, false);
    Path proof = folder.resolve("proof.json");
    Path result = folder.resolve("result.json");
    Path page = folder.resolve("page.html");
    Cases.Case solved = Cli.run("solve", file, "--json", "--report", page).json();
    Cli found = Cli.run("recognize", file, "--certificate", proof, "--json");
    Files.writeString(result, found.out());
    assertThat(solved.text("status")).isEqualTo("optimal");
    assertThat(solved.text("value")).isEqualTo(found.json().text("value"));
    assertThat(page).content().contains("too many cells or axes for heat maps");
    assertThat(Cli.run("verify", file, proof, "--json").json().text("status"))
        .isEqualTo("verified");
    assertThat(Cli.run("check", file, "--order", result, "--json").json().text("verdict"))
        .isEqualTo("yes");
    assertThat(Cli.run("check", file, "--property", "monge").out())
        .contains("is not Monge in the given order", "is worse than");
    assertThat(Cli.run("recognize", file, "--arcs", "all").out())
        .contains("undecided, as the whole graph makes no use of its faces");
    assertThat(Cli.run("solve", file, "--algebra", "bottleneck").err())
        .contains("32 axes are past the limit of 12");
    // The same proof with two indices swapped must fail, and so must any proof for another formula.
    Files.writeString(
        proof, Files.readString(proof).replaceFirst("\\[\\[(\\d+),(\\d+)", "[[$2,$1"));
    assertThat(Cli.run("verify", file, proof).out())
        .contains("NOT verified", "not Monge in this order");
    assertThat(Cli.run("verify", ring(32, true), proof).out())
        .contains("the formula or its data is not");
  }

  @Test
  void aVastFormulaThatIsNotMongeIsNeverAYesOrANoForWeakMonge() throws IOException {
    Path file = ring(20, true);
    assertThat(Cli.run("recognize", file, "--property", "monge", "--json").json().text("verdict"))
        .isEqualTo("no");
    for (String command : List.of("recognize", "check", "solve")) {
      assertThat(Cli.run(command, file).out()).contains("undecided, as its faces are not Monge");
    }
  }
}
