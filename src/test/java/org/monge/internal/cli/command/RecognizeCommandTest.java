package org.monge.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.cli.print.ProgressBar;
import org.monge.internal.format.ArrayWriter;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Pace;
import org.monge.testing.Cases;
import org.monge.testing.Cli;

class RecognizeCommandTest {
  @TempDir Path directory;

  private Path file(String name, String content) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.writeString(directory.resolve(name), content);
  }

  @Test
  void aYesGivesTheOrderByNameAndTheCost() {
    Cli run = Cli.run("recognize", "examples/crews.csv");
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains(
            "yes",
            "axis 0: north, east, south, west",
            "axis 1: painting, welding, wiring, tiling",
            "costs 72, which is optimal");
  }

  @Test
  void aNoShowsAViolatedInequality() {
    assertThat(Cli.run("recognize", "examples/no-pivot.csv").out())
        .contains(
            "no, there is no order",
            "c[0, 0] + c[2, 1] = 1 + 8 = 9",
            "c[0, 1] + c[2, 0] = 3 + 3 = 6");
    assertThat(Cli.run("explain", "examples/crews.csv", "--cell", "north,welding").out())
        .contains("[north, welding] is not a valid first pivot", "is worse than");
    assertThat(
            Cli.run("explain", "examples/crews.csv", "--cell", "north,1", "--json")
                .json()
                .text("verdict"))
        .isEqualTo("yes");
  }

  @Test
  void publicFilesGetTheirVerdictsAndOptima() throws IOException {
    for (Cases.Case answer : Cases.publicAnswers()) {
      List<Object> args =
          new ArrayList<>(List.of("recognize", "--json", Cases.publicFile(answer.text("file"))));
      args.addAll(answer.texts("flags"));
      Cases.Case result = Cli.run(args.toArray()).json();
      assertThat(result.text("verdict")).as("%s", answer).isEqualTo(answer.text("verdict"));
      assertThat(result.shape()).isEqualTo(answer.shape());
      if (result.has("value")) {
        BigDecimal gap =
            new BigDecimal(result.text("value")).subtract(new BigDecimal(answer.text("optimum")));
        assertThat(gap.abs())
            .isLessThanOrEqualTo(new BigDecimal(result.has("tolerance") ? "1e-9" : "0"));
      }
      assertThat(result.has("value"))
          .isEqualTo(answer.text("verdict").equals("yes") && answer.shape().isCubic());
    }
  }

  @Test
  void aBadFileGetsItsLineAndTheOthersStillRun() throws IOException {
    Path ragged = file("ragged.csv", "1,2\n3\n4,5\n");
    Cli run =
        Cli.run("recognize", "--json", ragged, directory.resolve("absent"), "examples/depots.txt");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.lines())
        .extracting(line -> line.has("error"))
        .containsExactly(true, true, false);
    assertThat(run.lines().get(0).text("error")).contains(ragged.toString(), "line 2");
    assertThat(run.err()).doesNotContain("Exception", "\tat ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--algebra bottleneck --tolerance 1|for sums only",
        "--tolerance -1|--tolerance",
        "--tolerance 1e999999999|digits",
        "--algebra custom|--algebra",
        "--timeout -1|--timeout",
        "--threads 0|--threads",
        "--arcs some|--arcs",
        "--maximise|--maximize",
        "--out examples/depots.txt|would be overwritten",
        "--permuted examples/depots.txt|is an input, and would be overwritten",
        "--certificate examples/depots.txt/proof|cannot write"
      })
  void badFlagsAreRefused(String flags, String words) {
    Cli run = Cli.run((Object[]) ("recognize examples/depots.txt " + flags).split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void checkTakesTheOrderAndTheCopyThatRecognizeWrote() {
    Path result = directory.resolve("result.json");
    Path copy = directory.resolve("copy.npy");
    assertThat(
            Cli.run(
                    "recognize",
                    "examples/depots.txt",
                    "--json",
                    "--out",
                    result,
                    "--permuted",
                    copy)
                .out())
        .isEmpty();
    assertThat(directory.resolve("result.json.done")).exists();
    assertThat(Cli.run("check", "examples/depots.txt", "--json").json().text("verdict"))
        .isEqualTo("no");
    assertThat(
            Cli.run("check", "examples/depots.txt", "--order", result, "--json")
                .json()
                .text("value"))
        .isEqualTo("282");
    assertThat(Cli.run("check", copy, "--json").json().text("value")).isEqualTo("282");
    assertThat(Cli.run("check", "examples/crews.csv", "--order", result).err())
        .contains("the order is for the shape 5x5x5");
  }

  @Test
  void inputsWithOneNameGetFilesOfTheirOwn() throws IOException {
    Path proofs = directory.resolve("proofs");
    Cli.run(
        "recognize",
        file("a/costs.csv", "1,2\n3,1\n"),
        file("b/costs.csv", "5,2\n3,9\n"),
        "--certificate",
        proofs);
    assertThat(new LocalStorage().list(proofs.toString()))
        .containsExactly("costs-2.certificate.json", "costs.certificate.json");
  }

  @Test
  void aNoByRoundingNamesTheTolerance() {
    Path floats = directory.resolve("floats.npy");
    Shape shape = Shape.of(3, 3);
    double[] nudged =
        IntStream.range(0, 9)
            .mapToDouble(
                i -> 1 + Math.ulp(1.0) * new int[] {1, 3, 8}[Math.floorMod(i % 3 - i / 3, 3)])
            .toArray();
    ArrayWriter.write(new LocalStorage(), floats.toString(), CostArray.ofDoubles(shape, nudged));
    assertThat(Cli.run("recognize", floats).out()).contains("no, ", "--tolerance auto");
    assertThat(Cli.run("recognize", floats, "--tolerance", "auto").out())
        .contains("yes, ", "of the optimum");
    assertThat(Cli.run("recognize", "examples/no-pivot.csv").out()).doesNotContain("--tolerance");
  }

  @Test
  void namesCannotSteerTheTerminal() throws IOException {
    Cli run = Cli.run("recognize", file("names.csv", ",a\u001b[2J,b\nx,1,5\ny,5,1\n"));
    assertThat(run.out() + run.err()).doesNotContain("\u001b").contains("<U+001B>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"corrected", "printed"})
  void writtenArcsAddUpToTheIndegrees(String rule) throws IOException {
    Path array = directory.resolve("small.npy");
    Shape shape = Shape.of(3, 3, 4);
    ArrayWriter.write(
        new LocalStorage(), array.toString(), Recipe.of("random", shape, 1, false).generate());
    Path arcs = directory.resolve("arcs");
    Cli.run("graph", array, "--arcs-out", arcs, "--threads", 5);
    Cases.Case result =
        Cli.run("graph", array, "--rule", rule, "--arcs-out", arcs, "--threads", 2, "--json")
            .json();
    long[] indegrees = new long[shape.cells()];
    Set<String> labels = new HashSet<>();
    for (String name : new LocalStorage().list(arcs.toString())) {
      for (String row : Files.readAllLines(arcs.resolve(name)).stream().skip(1).toList()) {
        String[] fields = row.split(",", -1);
        labels.add(fields[0]);
        indegrees[
            shape.offset(Arrays.stream(fields, 4, 7).mapToInt(Integer::parseInt).toArray())]++;
      }
    }
    assertThat(arcs.resolve("_SUCCESS")).exists();
    assertThat(Arrays.stream(indegrees).mapToObj(Long::toString).toList())
        .isEqualTo(result.texts("indegree"));
    assertThat(labels).hasSize(Integer.parseInt(result.text("labels")));
  }

  @Test
  void aHopelessGraphIsAnnounced() {
    Path array = directory.resolve("large.npy");
    ArrayWriter.write(
        new LocalStorage(),
        array.toString(),
        Recipe.of("random", Shape.of(60, 60, 60), 1, false).generate());
    Cli run = Cli.run("graph", array, "--timeout", 3, "--json");
    assertThat(run.json().text("verdict")).isEqualTo("undecided");
    assertThat(run.err()).contains("3.46e+16", "--arcs needed");
  }

  @Test
  void theProgressLineShowsTheShareDone() {
    Pace pace = new Pace();
    pace.update("peeling", 1, 4);
    assertThat(ProgressBar.line(pace, true, 3))
        .isEqualTo("peeling [#######.....................] 25% 3 s");
    pace.update("peeling", 2, 4);
    assertThat(ProgressBar.line(pace, false, 40))
        .matches("peeling 50% after 40 s, about \\d+ seconds left");
  }

  @Test
  void aQuotedNameInACellMayHoldAComma() throws IOException {
    Path file = Files.writeString(directory.resolve("n.csv"), ",a,\"b,c\"\nx,5,1\ny,2,7\n");
    assertThat(Cli.run("explain", file, "--cell", "0, \"b,c\"").out())
        .contains("[x, b,c] is a valid first pivot");
  }
}
