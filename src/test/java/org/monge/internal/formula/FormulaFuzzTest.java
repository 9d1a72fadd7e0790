package org.monge.internal.formula;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.BadInputException;
import org.monge.testing.Fuzzing;

/** Any text is refused clearly, or gives the same entries compiled and interpreted. */
public final class FormulaFuzzTest {
  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      Formula formula = Formulas.read(new String(bytes, StandardCharsets.UTF_8));
      String found = Formulas.outcome(() -> formula.over(Formulas.SHAPE));
      if (!found.equals(Formulas.plainOutcome(formula))) {
        throw new AssertionError(found);
      }
    } catch (BadInputException e) {
      Fuzzing.requireClear(e);
    }
  }

  @Test
  void survivesJazzer(@TempDir Path folder) throws Exception {
    List<byte[]> seeds =
        Stream.of(
                "(a[i] - a[j])^2 + D[j, k % 3] + if(b[i] > b[k], b[i % 3], 0)",
                "max(i, j, k) - min(i, j, k) // 2.5e0", "-abs(big[k]) * p ** j <= 1 != inf")
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    Fuzzing.mutate(FormulaFuzzTest.class, seeds, 5_000, folder);
  }
}
