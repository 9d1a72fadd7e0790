package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.CostArray;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.LocalStorage;
import org.monge.result.Verification;
import org.monge.testing.Cases;

/** The recognizer's certificates for the answered cases and the public files all verify. */
class CertifiedAnswersTest {
  @TempDir Path folder;

  private void certifies(Recognizer recognizer, CostArray array, Cases.Case answered) {
    Path file = folder.resolve("proof.json");
    recognizer.certificate(file.toString()).recognize(array);
    Verification result = Verifier.create().verify(array, file);
    assertThat(result).as("%s", answered).isInstanceOf(Verification.Verified.class);
    assertThat(result.claim().holds())
        .as("%s", answered)
        .isEqualTo(answered.text("verdict").equals("yes"));
  }

  @Test
  void everyCase() {
    for (Cases.Case answered : Cases.load("recognize")) {
      Problem problem = answered.problem();
      certifies(
          Recognizer.create().algebra(problem.algebra()).maximize(problem.maximize()),
          problem.array(),
          answered);
    }
  }

  @Test
  void everyPublicFile() throws IOException {
    for (Cases.Case answered : Cases.publicAnswers()) {
      List<String> flags = answered.texts("flags");
      ReadOptions options =
          flags.contains("--shape")
              ? ReadOptions.DEFAULT.with(ReadOptions.SHAPE, answered.shape())
              : ReadOptions.DEFAULT;
      String file = Cases.publicFile(answered.text("file")).toString();
      certifies(
          flags.contains("--tolerance") ? Recognizer.create().autoTolerance() : Recognizer.create(),
          ArrayReader.read(new LocalStorage(), file, options).get(0).array(),
          answered);
    }
  }
}
