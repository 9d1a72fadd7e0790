package org.monge.internal.format;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.dense.MarginalsReader;
import org.monge.internal.format.dense.TransportReader;
import org.monge.testing.Fuzzing;
import org.monge.testing.OneFile;

/**
 * A Jazzer target for numbers, marginals and transport instances. A plain decimal must be exact.
 */
public final class AmountsFuzzer {
  private AmountsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    for (char mark : new char[] {ReadOptions.DETECT, '.', ','}) {
      NumberParser number = new NumberParser(mark);
      boolean finite = number.parse(text) == NumberParser.Kind.FINITE;
      if (mark == '.'
          && text.matches("[-+]?[0-9]{1,99}(\\.[0-9]{0,99})?([eE][-+]?[0-9]{1,2})?")
          && !(finite && number.decimal().compareTo(new BigDecimal(text)) == 0)) {
        throw new AssertionError(text + " was misread");
      }
    }
    try {
      var unused =
          MarginalsReader.read(new OneFile(bytes), "file", ReadOptions.DEFAULT)
              .apply(Shape.of(2, 2));
    } catch (BadInputException e) {
      Fuzzing.requireClear(e);
    }
    try {
      TransportReader.read(new OneFile(bytes), "file", ReadOptions.DEFAULT);
    } catch (BadInputException e) {
      Fuzzing.requireClear(e);
    }
  }
}
