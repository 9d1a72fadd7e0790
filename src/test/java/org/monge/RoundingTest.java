package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.Cell;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.result.Recognition;

class RoundingTest {
  @TempDir Path folder;

  /** Returns a circulant with no valid pivot, whose entries differ by some steps from 1. */
  private static CostArray circulant(double step) {
    double[] costs = new double[9];
    Arrays.setAll(costs, i -> 1 + step * new int[] {1, 3, 8}[Math.floorMod(i % 3 - i / 3, 3)]);
    return CostArray.ofDoubles(Shape.of(3, 3), costs);
  }

  private static boolean byRounding(Recognition result) {
    return ((Recognition.No) result).onlyByRounding();
  }

  @Test
  void eachQuestionTellsOfANoByRoundingIfAsked() {
    CostArray nudged = circulant(Math.ulp(1.0));
    List<Cell> rowMajor = List.of(Cell.of(0, 0), Cell.of(0, 1), Cell.of(1, 0), Cell.of(1, 1));
    CostArray corner = CostArray.ofDoubles(Shape.of(2, 2), Math.nextUp(1.0), 1, 1, 1);
    Recognizer asked = Recognizer.create().checkRounding(true);
    assertThat(byRounding(asked.recognize(nudged))).isTrue();
    assertThat(byRounding(asked.check(corner))).isTrue();
    assertThat(byRounding(asked.checkSequence(corner, rowMajor))).isTrue();
    assertThat(byRounding(asked.recognize(circulant(0.1)))).isFalse();
    assertThat(byRounding(Recognizer.create().recognize(nudged))).isFalse();
  }

  @Test
  void theSecondRunLeavesTheCertificateOfTheNo() {
    CostArray nudged = circulant(Math.ulp(1.0));
    Path proof = folder.resolve("proof.json");
    Recognizer.create().checkRounding(true).certificate(proof.toString()).recognize(nudged);
    assertThat(Verifier.create().verify(nudged, proof).claim().holds()).isFalse();
  }
}
