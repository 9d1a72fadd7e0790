package org.monge.internal.sweep;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.BadInputException;
import org.monge.internal.cli.option.Flags;
import org.monge.testing.Fuzzing;
import org.monge.testing.OneFile;

/** Plans, with their globs and ranges, and the stored rows of a sweep. */
public final class PlanFuzzTest {
  public static void fuzzerTestOneInput(byte[] bytes) {
    Row.parse(new String(bytes, StandardCharsets.UTF_8)).ifPresent(Row::line);
    try {
      SweepPlan plan = SweepPlan.read(new OneFile(bytes), "plan.json", Flags.PREFIX);
      plan.instance(plan.size() - 1).ifPresent(plan.question()::blankRow);
    } catch (BadInputException e) {
      Fuzzing.requireClear(e);
    }
  }

  @Test
  void survivesJazzer(@TempDir Path folder) throws Exception {
    Path fixture = Path.of("src/test/resources/sweep/v1");
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(Files.readAllBytes(fixture.resolve("plan.json")));
    seeds.add(Files.readAllBytes(Path.of("conf/sweeps/noise.json")));
    seeds.add(
        """
        {"command": "transport", "marginals": "m", "tolerance": "auto", "input": {"axes": ["a", "b"]},
         "grids": {"family": ["ties"], "d": 2, "n": {"from": 2, "to": 9, "step": 2}}, "files": "a"}
        """
            .getBytes(StandardCharsets.UTF_8));
    for (String row : Files.readAllLines(fixture.resolve("out/results.csv"))) {
      seeds.add(row.getBytes(StandardCharsets.UTF_8));
    }
    Fuzzing.mutate(PlanFuzzTest.class, seeds, 5_000, folder);
  }
}
