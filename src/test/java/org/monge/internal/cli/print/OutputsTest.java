package org.monge.internal.cli.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.LocalStorage;
import org.monge.testing.Cli;

/** No run loses a file, whether it is refused, fails or succeeds. */
class OutputsTest {
  private static final String COSTS = "2\n2 2\n1 5\n5 1\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("good.txt"), COSTS);
    Files.writeString(folder.resolve("plan.txt"), "2 2\n3 1\n2 2\n1 5\n5 1\n");
    Files.writeString(folder.resolve("days.csv"), "g,r,c,cost\nx,a,a,1\ny,a,a,5\n");
  }

  /** Runs a line in which each {@code @} stands for the folder. */
  private Cli run(String line) {
    return Cli.run((Object[]) line.replace("@", folder + "/").split(" +", -1));
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        files.put(
            folder.relativize(path).toString(),
            Files.isDirectory(path)
                ? ""
                : Files.getLastModifiedTime(path) + Arrays.toString(Files.readAllBytes(path)));
      }
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recognize @good.txt --out @res --certificate @res",
        "recognize @good.txt --out @res --report @res.done",
        "recognize @good.txt --out @res --checkpoint @res",
        "recognize @good.txt --out @new/a --certificate @new/a/b",
        "recognize @good.txt --out @new/a/b --certificate @new/a",
        "recognize @good.txt --out @res --certificate @new/p.json --permuted @p.xls",
        "recognize @good.txt --out @res --certificate @good.txt",
        "recognize @good.txt --out @res --certificate @plan.txt/p.json",
        "recognize @good.txt @plan.txt --out @res --certificate @res",
        "recognize @days.csv --group-by g --out @res --report @res",
        "recognize @good.txt --out @res --property monge --arcs all",
        "recognize @good.txt --out @res --checkpoint @saved --checkpoint-interval -1",
        "solve @good.txt --out @res --export-core @res",
        "transport @plan.txt --out @res --algebra product",
        "transport - --marginals - --out @res",
        "graph @good.txt --out @res --arcs-out @res",
        "graph @good.txt --out @arcs/_SUCCESS --arcs-out @arcs",
        "verify @good.txt @proof.json --out @res --format xls",
        "campaign --out @res --arrays 0"
      })
  void aRefusedRunChangesNoFile(String line) throws IOException {
    assertThat(run("recognize @good.txt --out @res --certificate @proof.json").code()).isZero();
    Map<String, String> before = files();
    assertThat(run(line).code()).isEqualTo(2);
    assertThat(files()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recognize @typo.txt", "recognize @typo.txt --json", "solve @typo.txt @typo.csv",
        "check @good.txt --order @typo.json", "verify @good.txt @typo.json",
            "verify @good.txt @typo.json --json"
      })
  void aRunWithNoResultKeepsTheEarlierOneAndRecordsItsError(String line) throws IOException {
    run("recognize @good.txt --out @res.txt");
    String earlier = Files.readString(folder.resolve("res.txt"));
    for (String aside : List.of("res.txt.old", "res.txt.old-2")) {
      Cli failed = run(line + " --quiet --out @res.txt");
      assertThat(failed.code()).isEqualTo(2);
      assertThat(failed.err()).contains("is now " + folder.resolve(aside) + "\n");
      assertThat(folder.resolve("res.txt")).content().contains("typo", "no such file");
      assertThat(folder.resolve("res.txt.done")).exists();
      assertThat(folder.resolve("res.txt.old")).hasContent(earlier);
    }
  }

  @Test
  void aFileOfTextHoldsErrorsBesideResults() {
    assertThat(run("recognize @typo.txt @good.txt --out @res.txt").code()).isEqualTo(2);
    assertThat(folder.resolve("res.txt")).content().contains("typo.txt: no such file", "yes, ");
  }

  @Test
  void theOldMarkersGoBeforeTheWorkAndAnyFailureIsRecorded() {
    String out = folder.resolve("res").toString();
    run("recognize @good.txt --out @res");
    Console console = new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    Places places = new Places(new LocalStorage(), List.of());
    int code =
        new Outputs(console, places, OptionValues.NONE.with(Flags.OUT, out))
            .produce(
                () -> {
                  throw new NoClassDefFoundError("marker: " + Files.exists(Path.of(out + ".done")));
                });
    assertThat(code).isEqualTo(3);
    assertThat(Path.of(out)).content().contains("marker: false");
    assertThat(Path.of(out + ".done")).exists();

    run("graph @good.txt --arcs-out @arcs");
    assertThat(folder.resolve("arcs/_SUCCESS")).exists();
    run("graph @typo.txt --arcs-out @arcs");
    assertThat(folder.resolve("arcs/_SUCCESS")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"c.txt", "c.dat", "c", "c.json", "c.txt.gz", "c.npy", "c.csv", "c.tsv"})
  void noFlagReplacesACostFileWhateverItIsCalled(String name) throws IOException {
    run("generate random --shape 3x3 -o @" + name);
    Files.copy(folder.resolve(name), folder.resolve("copy.html"));
    // A marker that an earlier result of this name left behind gives no leave.
    Files.createFile(folder.resolve(name + ".done"));
    assertEachFlagRefuses(name);
    assertEachFlagRefuses("copy.html");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 3 4 5 6 7 8",
        "NAME: five\nTYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n2 0\n",
        "{\"file\":\"a\",\"costs\":[[1,2],[3,4]]}",
        "Prices: yes, all\n;a;b\nx;1,5;2\ny;3",
        "PAR1\0"
      })
  void norOneThatNeedsFlagsToBeRead(String text) throws IOException {
    Files.writeString(folder.resolve("costs"), text);
    assertEachFlagRefuses("costs");
  }

  private void assertEachFlagRefuses(String name) throws IOException {
    Map<String, String> before = files();
    for (String flag :
        List.of(
            "recognize --out",
            "recognize --certificate",
            "solve --report",
            "solve --export-core")) {
      assertThat(run(flag + " @" + name + " @good.txt").err()).contains("looks like a cost file");
    }
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void norOneThatIsNamedAsArcsOrAMarkerAre() throws IOException {
    Files.writeString(folder.resolve("arcs-20260101.csv"), "1,2\n3,4\n");
    Files.writeString(folder.resolve("res.done"), COSTS);
    Map<String, String> before = files();
    assertThat(run("graph @good.txt --arcs-out @").err()).contains("looks like a cost file");
    assertThat(run("graph @good.txt --out @res").err()).contains("looks like a cost file");
    assertThat(files()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recognize @good.txt --certificate @p.json --report @p.html --permuted @p.txt",
        "recognize @good.txt --property sequence",
        "recognize @good.txt --timeout 0",
        "recognize @days.csv --group-by g --certificate @both --report @both",
        "recognize examples/no-pivot.csv",
        "recognize @typo-1-2.txt",
        "check @good.txt --property sequence",
        "explain @good.txt --cell 0,1",
        "explain @good.txt --cell 0,0",
        "solve @good.txt --export-core @core.lp",
        "solve examples/no-pivot.csv --tolerance 50",
        "transport @plan.txt",
        "graph examples/no-pivot.csv --arcs-out @arcs",
        "verify @good.txt @proof.json",
        "verify examples/no-pivot.csv @proof.json",
        "campaign --arrays 1"
      })
  void eachCommandReplacesItsOwnOutputsEvenWithNoMarker(String line) throws IOException {
    run("recognize @good.txt --certificate @proof.json");
    for (String form : List.of("", " --json", "")) {
      assertThat(run(line + form + " --out @res.csv").err())
          .doesNotContain("cost file", "overwritten");
      Files.delete(folder.resolve("res.csv.done"));
    }
  }
}
