package org.monge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Semigroup;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.CertificateReader;
import org.monge.internal.certificate.CertificateWriter;
import org.monge.internal.certificate.Fixtures;
import org.monge.internal.certificate.Proof;
import org.monge.internal.certificate.Step;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Run;
import org.monge.result.Claim;
import org.monge.result.Verification;
import org.monge.spark.SparkEngine;
import org.monge.testing.ArrayWords;
import org.monge.testing.LocalSpark;

class VerifierTest {
  private static final Path NO = Fixtures.FOLDER.resolve("no-sum-safe.json");

  @TempDir Path folder;

  private Path certify(Problem problem, Proof proof) {
    Path file = folder.resolve("proof.json");
    CertificateWriter.write(file.toString(), problem, proof, Run.inline());
    return file;
  }

  private String reason(Problem problem, Proof proof) {
    return ((Verification.Rejected)
            Verifier.create().verify(problem.array(), certify(problem, proof)))
        .reason();
  }

  @ParameterizedTest
  @MethodSource("org.monge.internal.certificate.Fixtures#certificates")
  void verifiesTheFixturesOfVersion1(Path file) {
    Verification result = Verifier.create().verify(Fixtures.array(file), file);
    assertThat(result).isInstanceOf(Verification.Verified.class);
    assertThat(result.claim().holds()).isEqualTo(file.getFileName().toString().startsWith("yes"));
  }

  @Test
  void rejectsAnotherArraysCertificate() {
    long[] entries = ArrayWords.of(Fixtures.array(NO));
    entries[24]++;
    assertThat(Verifier.create().verify(CostArray.of(Shape.of(5, 5), entries), NO).toString())
        .contains("Rejected", "for another array", "hash");
    assertThat(Verifier.create().verify(CostArray.of(Shape.of(1, 25), entries), NO).toString())
        .contains("Rejected", "its shape is 5x5, and this one's is 1x25");
  }

  @Test
  void namesTheStepAndTheInequality() {
    CostArray array = CostArray.of(new long[][] {{0, 9, 9}, {9, 3, 1}, {9, 2, 4}});
    Problem sum =
        new Problem(array.withNames(0, List.of("a", "b", "c")), Algebra.SUM, false, BigDecimal.ONE);
    assertThat(reason(sum, new Proof.Diagonal(Order.identity(array.shape()))))
        .isEqualTo(
            "step 1 of the diagonal: [b, 1] is not a valid pivot: c[b, 1] + c[c, 2] = 3 + 4 = 7 is"
                + " worse than c[c, 1] + c[b, 2] = 2 + 1 = 3 by more than 1");
    Problem bottleneck = new Problem(array, Algebra.BOTTLENECK, false);
    Step leaf = new Step.Leaf(List.of(), List.of(new Label(5, 4, 8)));
    assertThat(reason(bottleneck, new Proof.Refutation(List.of(new Step.Forced(0), leaf))))
        .isEqualTo(
            "step 1 (leaf): the covering of [1, 2] is not violated: max(c[1, 2], c[2, 1]) = max(1, 2)"
                + " = 2 is not worse than max(c[1, 1], c[2, 2]) = max(3, 4) = 4");
  }

  /** With nothing alive, an empty leaf would block every cell. */
  @Test
  void rejectsARefutationThatPeelsAWholeDiagonal() {
    Problem problem = new Problem(CostArray.of(new long[][] {{0, 1}, {1, 0}}), Algebra.SUM, false);
    List<Step> steps =
        List.of(new Step.Forced(0), new Step.Forced(3), new Step.Leaf(List.of(), List.of()));
    assertThat(reason(problem, new Proof.Refutation(steps))).contains("step 1", "prove a yes");
  }

  @Test
  void rejectsAReferenceToANodeThatIsNotFinished() {
    Problem problem = new Problem(Fixtures.array(NO), Algebra.SUM, false);
    Proof proof = CertificateReader.read(new LocalStorage(), NO.toString()).proof();
    List<Step> steps = new ArrayList<>(((Proof.Refutation) proof).steps());
    steps.set(0, new Step.Branch(4, List.of(List.of(), List.of())));
    steps.add(new Step.Reference());
    assertThat(reason(problem, new Proof.Refutation(steps))).startsWith("step 3 (reference)");
  }

  @Test
  void isUndecidedWhenTheTimeRunsOutAndReportsProgress() {
    assertThat(Verifier.create().timeout(Duration.ZERO).verify(Fixtures.array(NO), NO))
        .isInstanceOf(Verification.Undecided.class);
    List<String> heard = Collections.synchronizedList(new ArrayList<>());
    Verifier.create()
        .progress((stage, done, total) -> heard.add(done + "/" + total))
        .verify(Fixtures.array(NO), NO);
    assertThat(heard).containsExactly("0/3", "1/3", "2/3", "3/3");
  }

  @Test
  void readsATableAsTheCertificateAsksAndFindsItsGroup() throws IOException {
    String rows = "x,a,a,1\nx,a,b,2\nx,b,a,3\nx,b,b,1\ny,a,a,5\ny,a,b,2\ny,b,a,3\n";
    ArrayFile table =
        ArrayFile.at(Files.writeString(folder.resolve("t.csv"), "g,r,c,cost\n" + rows));
    // The cell that y leaves out is -inf only if the table is read for maximising.
    Function<Claim, Map<String, CostArray>> reader =
        claim -> table.forProblem(claim.algebra(), claim.maximize()).readGroups("g");
    String proof = folder.resolve("y.json").toString();
    Recognizer recognizer = Recognizer.create().maximize(true).certificate(proof);

    recognizer.recognize(table.forProblem(Algebra.SUM, true).readGroups("g").get("y"));
    Map.Entry<String, Verification> found = Verifier.create().verifyAmong(reader, proof);
    assertThat(found.getKey() + " " + found.getValue().status()).isEqualTo("y verified");

    recognizer.recognize(CostArray.of(new long[][] {{7, 7}, {7, 7}}));
    found = Verifier.create().verifyAmong(reader, proof);
    assertThat(found.getKey() + " " + found.getValue().status()).isEqualTo("x rejected");
    assertThatThrownBy(() -> Verifier.create().verifyAmong(claim -> Map.of(), proof))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void givesTheSameFindingsOnSpark() {
    Problem banded =
        new Problem(Recipe.of("banded", Shape.of(9, 9, 9), 1, true).generate(), Algebra.SUM, false);
    Proof wrong = new Proof.Diagonal(Order.identity(banded.shape()));
    String reason = reason(banded, wrong);
    try (JavaSparkContext context = new JavaSparkContext(LocalSpark.strictKryo("local[2]"))) {
      Verifier verifier = Verifier.create().engine(SparkEngine.on(context));
      for (Path file : Fixtures.certificates()) {
        assertThat(verifier.verify(Fixtures.array(file), file.toString()).status())
            .isEqualTo("verified");
      }
      assertThat(verifier.verify(banded.array(), certify(banded, wrong)))
          .isInstanceOfSatisfying(
              Verification.Rejected.class, result -> assertThat(result.reason()).isEqualTo(reason));
    }
  }

  @Test
  void refusesACustomSemigroup() {
    Semigroup<Byte> larger =
        new Semigroup<>() {
          @Override
          public Byte combine(Byte a, Byte b) {
            return a > b ? a : b;
          }

          @Override
          public int compare(Byte a, Byte b) {
            return a - b;
          }

          @Override
          public byte[] encode(Byte value) {
            return new byte[] {value};
          }

          @Override
          public Byte decode(byte[] bytes) {
            return bytes[0];
          }
        };
    CostArray array = CostArray.of(Shape.of(1, 1), List.of((byte) 1), larger);
    Problem problem = new Problem(array, Algebra.CUSTOM, false);
    assertThatThrownBy(() -> certify(problem, new Proof.Diagonal(Order.identity(array.shape()))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("custom semigroup has no certificate");
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> Verifier.create().verify(array, NO))
        .hasMessageContaining("custom semigroup");
  }
}
