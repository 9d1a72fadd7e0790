package org.monge.internal.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;

/** Reads formulas over a 4x3x5 array with some data, and compares their two ways of working. */
final class Formulas implements Scope {
  static final Shape SHAPE = Shape.of(4, 3, 5);

  private static final Map<String, Data> DATA =
      Map.of(
          "a", listed("3 -1 0 7 2", 5),
          "b", listed("0.5 -1.25 2 0.001 9", 5),
          "big", listed("4611686018427387903 -2147483648 3037000499 1 0", 5),
          "D", listed("1 inf 3 0 -2.5 6 -inf 8 9", 3, 3),
          "p", Data.constant(new BigDecimal("1.5")));

  private static Data listed(String entries, int... sizes) {
    List<String> texts = List.of(entries.split(" "));
    return new Data(CostArray.parse(Shape.of(texts.size(), 1), texts).source(), sizes);
  }

  static Formula read(String text) {
    return new Formula(text, new Formulas());
  }

  /** All entries, read one by one, or else the refusal. Rows must give the same words. */
  static String outcome(Supplier<CostSource> made) {
    try {
      Entries entries = made.get().entries();
      if (entries.encoding() instanceof Encoding.Scaled) {
        long[] words = new long[SHAPE.cells() - 3];
        entries.reader().words(3, words.length, words);
        for (int i = 0; i < words.length; i++) {
          if (words[i] != entries.reader().word(3 + i)) {
            throw new AssertionError("a row differs from its entry " + (3 + i));
          }
        }
      }
      return LongStream.range(0, entries.size()).mapToObj(entries::get).toList().toString();
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  /** Works out every cell in decimals, and trusts nothing that the ranges say. */
  static String plainOutcome(Formula formula) {
    return outcome(() -> formula.interpreted(SHAPE));
  }

  @Override
  public int axis(String name) {
    return List.of("i", "j", "k").indexOf(name);
  }

  @Override
  public int size(int axis) {
    return SHAPE.size(axis);
  }

  @Override
  public Data data(String name, int indices) {
    return DATA.get(name);
  }

  @Override
  public List<String> names() {
    return List.of("i", "j", "k");
  }
}
