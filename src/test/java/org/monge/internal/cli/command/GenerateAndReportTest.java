package org.monge.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.ArrayFile;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.generate.Families;
import org.monge.testing.Cli;

/** The generate and sweep commands, and --report, as a user runs them. */
class GenerateAndReportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "banded,a.npy,sum,yes",
    "banded-forbidden,a.npy,sum,yes",
    "late-no,a.csv,sum,no",
    "bottleneck,a.txt.gz,bottleneck,yes",
    "random,a.json,sum,no"
  })
  void aGeneratedFileHasItsVerdict(String family, String name, String algebra, String verdict)
      throws IOException {
    Path file = folder.resolve(name);
    Path page = folder.resolve("page.html");
    assertThat(
            Cli.run("generate", family, "--shape=9x9x9", "--shuffle", "-o", file, "--json")
                .json()
                .text("algebra"))
        .isEqualTo(algebra);
    assertThat(
            Cli.run("recognize", file, "--algebra", algebra, "--report", page, "--json")
                .json()
                .text("verdict"))
        .isEqualTo(verdict);
    assertThat(Files.readString(page)).contains("class=\"verdict " + verdict + "\"");
  }

  @Test
  void severalInputsGetAPageEach() throws IOException {
    for (String family : List.of("ties", "random")) {
      Cli.run("generate", family, "--shape=6x6", "-o", folder.resolve(family + ".txt"));
    }
    Path pages = folder.resolve("pages");
    Cli solved =
        Cli.run(
            "solve", folder.resolve("ties.txt"), folder.resolve("random.txt"), "--report", pages);
    assertThat(solved.code()).isZero();
    assertThat(pages.toFile().list()).containsExactlyInAnyOrder("ties.html", "random.html");
    assertThat(Files.readString(pages.resolve("random.html"))).contains("Assignment: 6 cells");
  }

  @Test
  void theHelpListsEveryFamily() {
    String help = Cli.run("generate", "--help").out();
    assertThat(Families.all()).allMatch(family -> help.contains(family.summary()));
    assertThat(help).contains("Examples:");
  }

  @ParameterizedTest
  @CsvSource({
    "generate bended --shape 4x4 -o DIR/a.npy,choose from monge",
    "generate ties --shape 4 -o DIR/a.npy,at least 2 axes",
    "generate ties --shape 40000x40000 -o DIR/a.xls,not written as",
    "generate ties --shape 4x4 --noise -1 -o DIR/a.npy,the noise is -1",
    "sweep DIR/none.json --out DIR/out,no such file",
    "sweep conf/sweeps/noise.json --out DIR/out --shard 3/2,--shard takes I/N"
  })
  void badUsageWritesNothing(String line, String message) {
    Cli run =
        Cli.run(
            Arrays.stream(line.split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray());
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theNoisePlanShowsTheStructureFading() throws IOException {
    // The plan has 40 seeds, so this shard runs every point with one of them.
    assertThat(Cli.run("sweep", "conf/sweeps/noise.json", "--out", folder, "--shard=0/40").out())
        .contains("Ran 136 instances; other shards have 5304 to go");
    List<String> rows = Files.readAllLines(folder.resolve("results.csv"));
    assertThat(rows)
        .filteredOn(row -> row.contains(",32,1,1,"))
        .hasSize(2)
        .allMatch(row -> row.contains(",yes,32,"));
    assertThat(rows)
        .filteredOn(row -> row.contains(",32,8,1,"))
        .hasSize(2)
        .allMatch(row -> row.contains(",no,"));
  }

  @Test
  void aReportTellsOfRoundingAndCallsNoNearValueOptimal() throws IOException {
    Path file = folder.resolve("floats.npy");
    double[] costs = new double[36];
    Arrays.setAll(costs, cell -> 0.1 * (1 + cell / 6) + 0.7 * (cell % 6));
    ArrayFile.at(file).write(CostArray.ofDoubles(Shape.of(6, 6), costs));
    Path page = folder.resolve("page.html");
    Cli.run("recognize", file, "--property", "monge", "--report", page);
    assertThat(page).content().contains("with --tolerance auto it is a yes");
    Cli.run("recognize", file, "--tolerance", "auto", "--report", page);
    assertThat(page).content().contains("Cost of the diagonal").doesNotContain("Optimal value");
  }

  @Test
  void resultsAndSweepsSayHowAFileWasRead() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "i,j,cost\n1,1,5\n1,2,6\n2,1,7\n");
    String note = "1 cell left out is forbidden.";
    assertThat(Cli.run("solve", file, "--json", "--quiet").out()).contains("\"notes\":[", note);
    Path plan =
        Files.writeString(
            folder.resolve("plan.json"), "{\"files\": \"a.csv\"}", StandardCharsets.UTF_16);
    assertThat(Cli.run("sweep", plan, "--out", folder.resolve("out")).code()).isZero();
    assertThat(folder.resolve("out/results.csv")).content().contains("Format: long table.", note);
  }
}
