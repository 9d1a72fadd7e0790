package org.monge.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Certificate;
import org.monge.internal.certificate.CertificateReader;
import org.monge.internal.certificate.CertificateWriter;
import org.monge.internal.certificate.Fact;
import org.monge.internal.certificate.MongeProof;
import org.monge.internal.certificate.Proof;
import org.monge.internal.certificate.SequenceProof;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.structure.Definitions;
import org.monge.internal.structure.MongeOrder;
import org.monge.internal.structure.MongeSequence;
import org.monge.internal.structure.NearMonge;
import org.monge.internal.verify.keys.Costs;
import org.monge.result.Verification;
import org.monge.run.Progress;
import org.monge.testing.Cases;
import org.monge.testing.RandomProblems;

/** Honest proofs verify, and a mutant verifies only if brute force finds its claim true. */
class StructureProofTest {
  private static final Budget FOREVER = Budget.unlimited();

  /** Goes through the file format, as a user's certificate does. */
  private static Verification verify(Problem problem, Proof proof) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CertificateWriter.write(bytes, Certificate.of(problem, proof, Run.inline()));
    Certificate read = CertificateReader.read(new ByteArrayInputStream(bytes.toByteArray()));
    assertThat(read.proof()).isEqualTo(proof);
    return Checker.check(problem.array(), read, Run.inline());
  }

  private static boolean verifies(Problem problem, Proof proof) throws IOException {
    return verify(problem, proof) instanceof Verification.Verified;
  }

  private static String rejection(Problem problem, Proof proof) throws IOException {
    return ((Verification.Rejected) verify(problem, proof)).reason();
  }

  private static void requireBothProofs(Problem problem) throws IOException {
    for (Proof proof :
        List.<Proof>of(
            MongeOrder.decide(problem, Run.inline()),
            MongeSequence.decide(problem, FOREVER, Progress.NONE))) {
      assertThat(verify(problem, proof))
          .as(() -> RandomProblems.describe(problem))
          .isInstanceOf(Verification.Verified.class);
    }
  }

  @Test
  void everyAnswerHasAProof() throws IOException {
    for (Cases.Case sample : Cases.load("structure")) {
      requireBothProofs(sample.problem());
    }
    Random random = new Random(1);
    for (int i = 0; i < 600; i++) {
      requireBothProofs(i % 2 == 0 ? NearMonge.small(i / 2, random) : RandomProblems.next(random));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"8x7", "12x30", "40x25", "1x20x9", "4x5x4", "2x9x8"})
  void soDoAnswersPastBruteForce(String shape) throws IOException {
    Random random = new Random(2);
    for (int i = 0; i < 20; i++) {
      requireBothProofs(NearMonge.any(Shape.parse(shape), random));
    }
  }

  @Test
  void anOrderOrSequenceVerifiesExactlyWhenItIsRight() throws IOException {
    Random random = new Random(3);
    for (int i = 0; i < 1200; i++) {
      Problem problem = NearMonge.small(i, random);
      Problem exact = new Problem(problem.array(), problem.algebra(), problem.maximize());
      Order found =
          MongeOrder.find(problem, FOREVER).orElse(RandomProblems.order(random, problem.shape()));
      int[][] permutations = new int[problem.shape().axes()][];
      Arrays.setAll(permutations, found::permutation);
      NearMonge.swapTwo(permutations[random.nextInt(permutations.length)], random);
      Order order = Order.of(permutations);
      int[] cells = MongeSequence.find(problem, FOREVER).orElse(MongeSequence.rowMajor(order));
      NearMonge.swapTwo(cells, random);
      assertThat(
              List.of(
                  verifies(problem, new MongeProof.Ordered(order)),
                  verifies(problem, new SequenceProof.Lexicographic(order)),
                  verifies(problem, new SequenceProof.Listed(cells))))
          .as(() -> RandomProblems.describe(problem))
          .containsExactly(
              Definitions.isMonge(problem, order),
              Definitions.isMonge(exact, order),
              Definitions.isSequence(problem, cells));
    }
  }

  @Test
  void aRefutationNeverFitsAnArrayThatIsAYes() throws IOException {
    Random random = new Random(4);
    int tried = 0;
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.small(i, random);
      Problem other = NearMonge.small(i, random);
      for (Function<Problem, Proof> decide :
          List.<Function<Problem, Proof>>of(
              p -> MongeOrder.decide(p, Run.inline()),
              p -> MongeSequence.decide(p, FOREVER, Progress.NONE))) {
        Proof proof = decide.apply(problem);
        if (!proof.holds() && decide.apply(other).holds()) {
          assertThat(verifies(other, proof)).isFalse();
          tried++;
        }
      }
    }
    assertThat(tried).isGreaterThan(200);
  }

  @Test
  void rivalsDropNoPairThatMatters() {
    Random random = new Random(5);
    for (int i = 0; i < 1500; i++) {
      Problem problem = NearMonge.any(Shape.of(3, 3), random);
      Rivals rivals = new Rivals(new Costs(problem), true);
      int p = random.nextInt(9);
      int q = random.nextInt(9);
      boolean fails = false;
      for (int added = 0; added < 8; added++) {
        int a = random.nextInt(9);
        int b = random.nextInt(9);
        rivals.add(a, b);
        fails |= problem.exceeds(problem.total(a, p), problem.total(b, q));
        assertThat(rivals.failure(p, q) != null).isEqualTo(fails);
      }
    }
  }

  private static Problem sums(long[]... rows) {
    return new Problem(CostArray.of(rows), Algebra.SUM, false);
  }

  /** Monge as given; its two columns fit the order of its rows only one way. */
  private static final Problem SQUARE = sums(new long[] {0, 1}, new long[] {1, 0});

  private static String rejection(Fact... facts) throws IOException {
    return rejection(SQUARE, new MongeProof.Contradiction(List.of(facts)));
  }

  private static Fact lemma(Integer... uses) {
    return new Fact.Lemma(List.of(), List.of(uses));
  }

  @Test
  void namesEachFalseFact() throws IOException {
    Fact crossing = new Fact.Crossing(1, 2, 0, 3);
    assertThat(rejection()).contains("do not end in a lemma");
    assertThat(rejection(crossing)).contains("do not end in a lemma");
    assertThat(rejection(new Fact.Crossing(0, 3, 1, 2))).contains("fact 0", "is not worse than");
    assertThat(rejection(new Fact.Crossing(1, 1, 0, 0))).contains("different indices on axis 1");
    assertThat(rejection(new Fact.Cycle(0, 0, 1, 1))).contains("before itself");
    assertThat(rejection(lemma(0))).contains("does not come before it");
    assertThat(rejection(crossing, lemma(0))).contains("fact 1", "2 precedences");
    assertThat(rejection(crossing, lemma())).contains("no contradiction");
    Fact unfinished = new Fact.Lemma(List.of(new Fact.Before(0, 0, 1)), List.of(0));
    assertThat(rejection(crossing, unfinished)).contains("no contradiction");
  }

  @Test
  void namesEachFaultOfASequenceOrDeadlock() throws IOException {
    assertThat(rejection(SQUARE, new SequenceProof.Listed(new int[] {0, 1, 2}))).contains("3 of 4");
    assertThat(rejection(SQUARE, new SequenceProof.Listed(new int[] {0, 1, 2, 1})))
        .contains("[0, 1] twice");
    assertThat(rejection(SQUARE, new SequenceProof.Listed(new int[] {1, 0, 2, 3})))
        .contains("step 0", "[0, 1] comes too early");
    Label[] violated = {new Label(1, 0, 3), new Label(2, 0, 3)};
    assertThat(rejection(SQUARE, new SequenceProof.Deadlock(List.of()))).contains("no cell");
    assertThat(rejection(SQUARE, new SequenceProof.Deadlock(List.of(violated))))
        .contains("label 0", "has no label");
    for (Label last : List.of(new Label(0, 1, 2), new Label(0, 1, 3), new Label(0, 0, 1))) {
      List<Label> labels = List.of(violated[0], violated[1], last, new Label(3, 1, 2));
      assertThat(rejection(SQUARE, new SequenceProof.Deadlock(labels)))
          .contains("label 2", last.tuple(1) == 2 ? "is not worse than" : "not a minimal covering");
    }
  }
}
