package org.monge.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.ArrayFile;
import org.monge.Verifier;
import org.monge.result.Verification;

/** The certificates of format version 2. Every later release must verify them: never edit one. */
class Version2Test {
  private static final Path FOLDER = Path.of("src/test/resources/certificates/v2");

  @TempDir Path folder;

  private static Verification verify(Path array, String proof) {
    return Verifier.create()
        .verify(ArrayFile.at(array).read(), FOLDER.resolve(proof + ".certificate.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "values.txt, values",
    "every-term.formula.json, every-term",
    "family.formula.json, family"
  })
  void eachIsVerified(String array, String proof) {
    assertThat(verify(FOLDER.resolve(array), proof).status()).isEqualTo("verified");
  }

  @Test
  void oneForValuesHoldsForAFormulaWithThem() {
    assertThat(verify(FOLDER.resolve("family.formula.json"), "values").status())
        .isEqualTo("verified");
  }

  @Test
  void oneForAFormulaHoldsUnderOtherNamesAndForNothingElse() throws IOException {
    String text = Files.readString(FOLDER.resolve("every-term.formula.json"));
    Path other = folder.resolve("other.json");
    Files.writeString(
        other, text.replace("size", "s").replace(" + ", "+").replace("1.50", "15e-1"));
    assertThat(verify(other, "every-term").status()).isEqualTo("verified");
    for (String changed : List.of(text.replace("1.50", "1.51"), text.replace("<=", "<"))) {
      assertThat(
              ((Verification.Rejected) verify(Files.writeString(other, changed), "every-term"))
                  .reason())
          .endsWith("the formula or its data is not");
    }
    assertThat(((Verification.Rejected) verify(FOLDER.resolve("values.txt"), "family")).reason())
        .endsWith("it is bound to a formula, and this array is none");
  }
}
