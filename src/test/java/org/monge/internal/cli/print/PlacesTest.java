package org.monge.internal.cli.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.testing.Cli;

class PlacesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "solve DIR/a.csv --out DIR/x --report DIR/x,also written by --out",
    "solve DIR/a.csv --out DIR/x --export-core DIR/x.done,also written by --out",
    "solve DIR/a.csv --export-core DIR/new/x --report DIR/link/new/./x,also written by --export-core",
    "recognize DIR/a.csv --certificate DIR/x.json --permuted DIR/x.json,also written by --certificate",
    "recognize DIR/a.csv --report DIR/link/a.csv,is an input",
    "solve --out DIR/a.csv DIR/a.permuted.csv,looks like a cost file",
    "solve --report DIR/a.csv DIR/a.permuted.csv,looks like a cost file",
    "recognize --certificate DIR/a.csv DIR/a.permuted.csv,looks like a cost file",
    "recognize DIR/a.csv --permuted -,needs the name of a file",
    "recognize DIR/a.csv DIR/a.permuted.csv --permuted DIR,is an input",
    "verify DIR/a.csv DIR/a.permuted.csv --out file:DIR/a.permuted.csv,is an input"
  })
  void noOutputReplacesAnotherFileOfTheRun(String command, String message) throws IOException {
    String costs = ",a,b\nx,5,1\ny,2,7\n";
    Files.writeString(folder.resolve("a.csv"), costs);
    Files.writeString(folder.resolve("a.permuted.csv"), costs);
    Files.createSymbolicLink(folder.resolve("link"), folder);
    Cli refused = Cli.run((Object[]) command.replace("DIR", folder.toString()).split(" ", -1));
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
    assertThat(folder.resolve("a.csv")).hasContent(costs);
    assertThat(folder.resolve("a.permuted.csv")).hasContent(costs);
  }

  @Test
  void outputsMayShareADevice() {
    assertThat(
            Cli.run("solve", "examples/crews.csv", "--out", "/dev/null", "--report", "/dev/null")
                .code())
        .isZero();
  }

  @Test
  void aRunMayReplaceItsEarlierOutputs() {
    for (int run = 0; run < 2; run++) {
      Cli done =
          Cli.run(
              "recognize",
              "examples/depots.txt",
              "--out",
              folder.resolve("out.csv"),
              "--permuted",
              folder.resolve("p.csv"));
      assertThat(done.code()).as(done.err()).isZero();
    }
  }
}
