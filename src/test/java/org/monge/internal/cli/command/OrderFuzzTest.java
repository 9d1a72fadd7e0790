package org.monge.internal.cli.command;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.BadInputException;
import org.monge.testing.Cli;
import org.monge.testing.Fuzzing;
import org.monge.testing.OneFile;

/** The file that {@code check --order} reads. */
public final class OrderFuzzTest {
  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      OrderFile orders = OrderFile.read(new OneFile(bytes), "file");
      orders.sequenceFor("a", null);
      orders.orderFor("a", null);
    } catch (BadInputException e) {
      Fuzzing.requireClear(e);
    }
  }

  @Test
  void survivesJazzer(@TempDir Path folder) throws Exception {
    List<byte[]> seeds = new ArrayList<>();
    for (String property : List.of("weak-monge", "sequence")) {
      seeds.add(
          Cli.run("recognize", "examples/crews.csv", "--property", property, "--json")
              .out()
              .getBytes(StandardCharsets.UTF_8));
    }
    seeds.add(
        "{\"file\":\"b\"}\n{\"file\":\"a\",\"permutations\":[[0],[1,0]]}"
            .getBytes(StandardCharsets.UTF_8));
    Fuzzing.mutate(OrderFuzzTest.class, seeds, 5_000, folder);
  }
}
