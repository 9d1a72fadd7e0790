package org.monge.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;

class FormulaTest {
  private static final List<String> LEAVES =
      List.of(
          "i j k i j k 0 1 2 3 7 0.5 0.25 1e3 1e-9 1e9 1e18 p inf a[i] a[k] b[j] b[k] big[k] D[j,j]"
              .split(" "));
  private static final List<String> FORMS =
      List.of(
          ("(#+#) (#-#) (#*#) (#+#*#) (#//#) (#%#) (-#) abs(#) min(#,#) max(#,#,#) if(#,#,#) (#<#)"
                  + " (#>=#) (#==#) (#!=#) (#<=#<#) (#)^2 (#)^3 (#)^0 (#)^j (-1)^(#) a[#] a[#%5]"
                  + " D[#%3,j] D[j,#] if(#>0,#//(k+1),#)")
              .split(" "));

  private static String draw(Random random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    String form = FORMS.get(random.nextInt(FORMS.size()));
    return Pattern.compile("#").matcher(form).replaceAll(hole -> draw(random, depth - 1));
  }

  @Test
  void compiledCodeAndRangesAgreeWithTheInterpreter() {
    Random random = new Random(12);
    Map<String, Integer> seen = new TreeMap<>();
    for (int round = 0; round < Integer.getInteger("formulas", 2500); round++) {
      String text = draw(random, 1 + round % 4);
      Term term;
      try {
        term = Parser.parse(text, new Formulas());
      } catch (TermFault fault) {
        assertThat(fault).as(text).hasMessageMatching(".*(exponent|digits).*");
        continue;
      }
      Formula formula = Formulas.read(text);
      String expected = Formulas.plainOutcome(formula);
      assertThat(Formulas.outcome(() -> formula.over(Formulas.SHAPE))).as(text).isEqualTo(expected);
      Range range = term.range();
      boolean faulty = !expected.startsWith("[");
      for (int cell = 0; !faulty && cell < Formulas.SHAPE.cells(); cell++) {
        BigDecimal value = formula.value(Formulas.SHAPE.indices(cell));
        if (!Interpreter.isInfinite(value)) {
          assertThat(value).as(text).isBetween(range.low(), range.high());
          assertThat(value.stripTrailingZeros().scale()).isLessThanOrEqualTo(range.scale());
        }
      }
      String kind = faulty ? "fault" : expected.contains("inf") ? "infinite" : "finite";
      seen.merge((range.narrow() ? "narrow " : "wide ") + kind, 1, Integer::sum);
    }
    assertThat(seen).hasSize(6).allSatisfy((kind, count) -> assertThat(count).isGreaterThan(10));
  }

  /** The values are at i = 3, j = 1, k = 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2 * 3 - 4 - 5; -2
          -2^2; -4
          2^3^2; 512
          2 ** -(-3); 8
          -7 // 2; -4
          -7 % 3; 2
          7 % -3; -2
          7.5 // 2 + 7.5 % 2; 4.5
          2 * 7 // 4 * 3; 9
          0.1 + 0.2 == 0.3; 1
          1 < i < 4; 1
          k > i > j > 1; 0
          1 + i < k; 0
          0^0 + (-1)^(1000001 * i); 0
          .5 + 1. + 1e2 + 25E-2; 101.75
          min(k, i, p) + max(-i, -j) + abs(j − k); 3.5
          if(i > 0, a[i - 1], 1 // i) + b[i] + D[j][j]; -2.499
          if(i > 0, 12 // i, 0); 4
          min(D[0, j], 4); 4
          D[0, j]^2 // 3 - 1; inf
          -inf * p; -inf
          big[0] * 4 + k; 18446744073709551616
          3037000500^2; 9223372037000250000
          0.1^20; 0.00000000000000000001
          """)
  void meansWhatPythonMeansInExactArithmetic(String text, String value) {
    String guarded = "if(i == 3, " + text + ", 0)";
    CostArray array = CostArray.of(Formulas.read(guarded).over(Formulas.SHAPE));
    assertThat(array.get(3, 1, 4)).hasToString(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          i + | at the end: expected a number, a name or '('
          (i + j | at the end: expected ')'
          i / 2 | character 3, '/ 2': expected an operator; // divides
          2i | character 2, 'i': expected an operator
          i + x | character 5, 'x': nothing has the name 'x'; there are i, j, k
          D[i] | 'D' takes 2 indices, and has 1
          a + 1 | 'a' takes 1 index, and has 0
          i[0] | 'i' takes no index, and has 1
          sqrt(i) | the functions are abs(x)
          min(i) | the functions are abs(x)
          System.exit(0) | nothing has the name 'System'
          i^0.5 | character 2, '^0.5': an exponent must be a whole number
          2^1001 | the exponent may be past the limit of 1000
          (99^99)^99 | past the limit of 1100 digits
          1e99999999999 | past the limit of 1100 digits
          1 + a[i + 2] | character 5, 'a[i + 2]': in cell [3, 0, 0], an index is 5, and not a whole
          a[i - 1] | in cell [0, 0, 0], an index is -1
          a[0.5 * k] | in cell [0, 0, 1], an index is 0.5
          i // (k - 2) | character 3, '// (k - 2)': in cell [0, 0, 2], a divisor is zero
          2^(1 - j) | in cell [0, 2, 0], an exponent is negative
          inf * (i == j) | in cell [0, 1, 0], 0 * inf has no value
          D[0, j] - D[0, j] | in cell [0, 1, 0], inf - inf has no value
          """)
  void aFaultNamesItsPlace(String text, String message) {
    assertThatThrownBy(() -> Formulas.read(text).over(Formulas.SHAPE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesLongFormulasAndRefusesThosePastALimit() {
    for (String text :
        List.of(
            "i" + "+a[k]*j".repeat(2800),
            "min(i" + ",k-j".repeat(3000) + ")",
            "abs(".repeat(98) + "i" + ")".repeat(98),
            "k" + "//1".repeat(98))) {
      Formula formula = Formulas.read(text);
      assertThat(Formulas.outcome(() -> formula.over(Formulas.SHAPE)))
          .startsWith("[0, ")
          .isEqualTo(Formulas.plainOutcome(formula));
    }
    Map.of(
            "i" + " ".repeat(Formula.LONGEST),
            "20000 characters",
            "(".repeat(9000),
            "100 levels",
            "-".repeat(9000) + "i",
            "100 levels",
            "k" + "//1".repeat(5000),
            "100 levels",
            "(0<".repeat(30) + "i" + "<2)".repeat(30),
            "20000 operations")
        .forEach(
            (text, limit) ->
                assertThatThrownBy(() -> Formulas.read(text)).hasMessageEndingWith(limit));
  }

  @Test
  void noTextOfTheFormulaGetsIntoItsCode() {

    assertThat(new Compiler(Parser.parse("D[j, j] + 0012.50 * p", new Formulas()), 3).source())
        .contains("t0[", "(125L)", "(15L)")
        .doesNotContain("D[", "0012", "12.5");
  }
}
