package org.monge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.monge.array.Cost;
import org.monge.internal.array.algebra.Problem;
import org.monge.result.Recognition;
import org.monge.testing.Cases;
import org.monge.testing.Reference;

class RecognizerCasesTest {
  static List<Cases.Case> cases() {
    return Cases.load("recognize");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void answersEachCaseInBothArcModes(Cases.Case answered) {
    Problem problem = answered.problem();
    Recognizer recognizer =
        Recognizer.create().algebra(problem.algebra()).maximize(problem.maximize());
    assertThat(recognizer.check(problem.array()).verdict())
        .isEqualTo(answered.flag("as_given") ? "yes" : "no");
    for (Arcs arcs : Arcs.values()) {
      Recognition result = recognizer.arcs(arcs).recognize(problem.array());
      assertThat(result.verdict()).as("%s", arcs).isEqualTo(answered.text("verdict"));
      if (result instanceof Recognition.Yes yes) {
        assertThat(new Reference(problem).holds(yes.order())).isTrue();
        assertThat(yes.value().map(Cost::toString))
            .isEqualTo(
                problem.shape().isCubic()
                    ? Optional.of(answered.text("optimum"))
                    : Optional.empty());
      }
    }
  }
}
