package org.monge.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.Recognizer;
import org.monge.Solver;
import org.monge.Verifier;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.certificate.Fact;
import org.monge.internal.certificate.MongeProof;
import org.monge.internal.run.Run;
import org.monge.internal.structure.MongeOrder;
import org.monge.result.Recognition;
import org.monge.result.Solution;
import org.monge.result.Verification;
import org.monge.run.Engine;
import org.monge.testing.ArrayWords;
import org.monge.testing.RandomProblems;
import org.monge.testing.Reference;

class CostSourceTest {
  private static final List<String> SHAPES = List.of("5x5", "4x6", "4x4x4", "3x4x2", "3x3x3x3");

  /** Results are records whose last component is the stats, which may differ. */
  private static String withoutStats(Object result) {
    return result.toString().replaceAll("stats=Stats\\[.*", "");
  }

  private static CostArray storedTwin(CostSource source) {
    return CostArray.of(source.shape(), ArrayWords.of(CostArray.of(source)));
  }

  @Test
  void aComputedSourceGivesTheResultsOfItsStoredTwin(@TempDir Path folder) throws IOException {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < 120; seed++) {
      Algebra algebra = Arithmetic.NAMED.get(seed % 4);
      String sizes = SHAPES.get(seed % 5) + (algebra == Algebra.LEX ? "x2" : "");
      CostSource source = new ComputedSource(Shape.parse(sizes), 1 + seed % 3 * 9, seed);
      List<String> results = new ArrayList<>();
      for (CostArray array : List.of(CostArray.of(source), storedTwin(source))) {
        Path proof = folder.resolve("proof.json");
        // On more threads, the violation that a proof shows depends on which is first to find one.
        Engine one = Engine.threads(1);
        Recognition found =
            Recognizer.create()
                .engine(one)
                .algebra(algebra)
                .certificate(proof.toString())
                .recognize(array);
        Verification checked = Verifier.create().verify(CostArray.of(source), proof);
        assertThat(checked.status()).isEqualTo("verified");
        Solution solution = Solver.create().engine(one).algebra(algebra).solve(array);
        results.add(withoutStats(found) + withoutStats(solution) + Files.readString(proof));
        seen.add(found.verdict());
        seen.add(solution.method());
      }
      assertThat(results.get(0)).as("seed %d", seed).isEqualTo(results.get(1));
    }
    assertThat(seen)
        .contains("yes", "no", "monge-order", "peel", "min-cost-flow", "integer-program");
  }

  @Test
  void theWordOfAnInfinityAndAStatedSizeOfFloatsChangeNoResult() {
    record Loose(Shape shape, Encoding encoding, CostSource source) implements CostSource {
      @Override
      public Reader open() {
        Reader reader = source.open();
        return new Reader() {
          @Override
          public long word(long entry) {
            return infinity(entry) == 0 ? reader.word(entry) : 7 - entry;
          }

          @Override
          public int infinity(long entry) {
            return reader.infinity(entry);
          }
        };
      }

      @Override
      public EntrySummary summary() {
        EntrySummary known = source.summary();
        return new EntrySummary(known.firstPlusInfinity(), known.firstMinusInfinity(), 0);
      }
    }
    Random random = new Random(5);
    int tried = 0;
    for (int round = 0; round < 400; round++) {
      Problem problem = RandomProblems.next(random);
      CostSource source = problem.source();
      if (source.encoding() instanceof Encoding.Scaled
          || source.encoding() instanceof Encoding.Binary) {
        CostArray loose = CostArray.of(new Loose(source.shape(), source.encoding(), source));
        Solver solver = Solver.create().algebra(problem.algebra()).maximize(problem.maximize());
        Recognizer recognizer =
            Recognizer.create().algebra(problem.algebra()).maximize(problem.maximize());
        assertThat(recognizer.recognize(loose).verdict())
            .isEqualTo(recognizer.recognize(problem.array()).verdict());
        Cost value =
            solver.solve(loose) instanceof Solution.Found found
                ? found.value()
                : new Cost.Infinite(problem.maximize());
        assertThat(value).isEqualTo(new Reference(problem).optimum());
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(200);
  }

  @Test
  void aViewReadsTheEntriesThatItsIndicesName() {
    Random random = new Random(4);
    for (int round = 0; round < 300; round++) {
      CostArray array = RandomProblems.next(random).array();
      int[][] lists = new int[array.shape().axes()][];
      Arrays.setAll(
          lists, k -> random.ints(1 + random.nextInt(4), 0, array.shape().size(k)).toArray());
      CostSource view = array.source().select(lists);
      Entries read = view.entries();
      Entries copied = view.stored().entries();
      for (int entry : random.ints(40, 0, view.shape().cells()).toArray()) {
        int[] at = view.shape().indices(entry);
        Arrays.setAll(at, k -> lists[k][at[k]]);
        assertThat(read.get(entry)).isEqualTo(array.get(at)).isEqualTo(copied.get(entry));
      }
      assertThat(view.summary()).isEqualTo(view.stored().summary());
    }
  }

  @Test
  void cellsAreNumberedPastTheRangeOfAnInt() {
    Shape shape = Shape.of(100_000, 100_000, 1000);
    CostSource source = new ComputedSource(shape, 50, 1);
    long last = shape.number(99_999, 99_999, 999);
    assertThat(last).isEqualTo(shape.cellCount() - 1).isEqualTo(9_999_999_999_999L);
    assertThat(shape.cell(last)).isEqualTo(Cell.of(99_999, 99_999, 999));
    CostSource corner = source.select(new int[][] {{99_999, 7}, {99_999}, {999}});
    assertThat(corner.entries().get(0)).isEqualTo(source.entries().get(last));
    for (ThrowingCallable narrow :
        List.<ThrowingCallable>of(
            shape::cells, () -> shape.stride(2), () -> shape.offset(0, 0, 0))) {
      assertThatThrownBy(narrow)
          .isInstanceOf(BadInputException.class)
          .hasMessage("the shape 100000x100000x1000 is past the limit of 2000000000 cells");
    }
  }

  @Test
  void aProofNamesCellsPastTheRangeOfAnInt() {
    ComputedSource huge = new ComputedSource(Shape.of(100_000, 100_000), 1_000_000_000, 1);
    record Finite(Shape shape, Encoding encoding, ComputedSource source) implements CostSource {
      @Override
      public Reader open() {
        return source.open();
      }

      @Override
      public EntrySummary summary() {
        return EntrySummary.FINITE;
      }
    }
    CostArray array = CostArray.of(new Finite(huge.shape(), huge.encoding(), huge));
    Problem problem = new Problem(array, Algebra.SUM, false);
    MongeProof proof = MongeOrder.decide(problem, Run.inline());
    List<Fact.Crossing> crossings =
        ((MongeProof.Contradiction) proof)
            .facts().stream()
                .filter(Fact.Crossing.class::isInstance)
                .map(Fact.Crossing.class::cast)
                .toList();
    assertThat(crossings)
        .anyMatch(fact -> fact.high() > Integer.MAX_VALUE)
        .allMatch(
            f -> problem.exceeds(problem.total(f.low(), f.high()), problem.total(f.x(), f.y())));
  }
}
