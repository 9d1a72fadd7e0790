package org.monge.internal.format.dense;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.sniff.DecimalMark;
import org.monge.internal.run.Storage;

/**
 * Reads marginals, which are a line of numbers for each axis, with spaces, tabs, semicolons or
 * commas between. A line may start with a word. The size of its axis tells whether commas separate
 * numbers or mark decimals.
 */
public final class MarginalsReader {
  private record AmountLine(long number, String text) {}

  private MarginalsReader() {}

  /** Reads a file's lines once, and returns a function that fits them to the shape of an array. */
  public static Function<Shape, Marginals> read(
      Storage storage, String location, ReadOptions options) {
    List<AmountLine> lines =
        Text.read(storage, location, options.encoding(), MarginalsReader::lines);
    return shape -> {
      try {
        NumberParser number = new NumberParser(options.decimalMark());
        Marginals marginals = parse(lines, shape, number);
        return DecimalMark.sniff(number, ' ').misread()
            ? parse(lines, shape, new NumberParser(','))
            : marginals;
      } catch (BadInputException e) {
        throw new BadInputException(location + ": " + e.getMessage(), e);
      }
    };
  }

  private static List<AmountLine> lines(Text text) throws IOException {
    List<AmountLine> lines = new ArrayList<>();
    try (BufferedReader reader = new BufferedReader(text.open())) {
      long number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number++;
        if (!words(line, ",").isEmpty() && !line.strip().startsWith("#")) {
          lines.add(new AmountLine(number, line));
        }
      }
    }
    return lines;
  }

  private static Marginals parse(List<AmountLine> lines, Shape shape, NumberParser number) {
    if (lines.size() != shape.axes()) {
      throw new BadInputException(
          "it has "
              + Excerpt.count(lines.size(), "line")
              + ", and the shape "
              + shape
              + " needs "
              + shape.axes()
              + ": a line of numbers for each axis");
    }
    List<List<BigDecimal>> amounts = new ArrayList<>();
    for (int k = 0; k < shape.axes(); k++) {
      AmountLine line = lines.get(k);
      List<BigDecimal> axis = new ArrayList<>();
      for (String word : fields(line, k, shape.size(k))) {
        axis.add(number.parseAmount(word, "line " + line.number() + ": an amount"));
      }
      amounts.add(axis);
    }
    return Marginals.of(amounts);
  }

  private static List<String> fields(AmountLine line, int axis, int size) {
    List<String> split = numbers(words(line.text(), ","));
    List<String> whole = numbers(words(line.text(), ""));
    if (split.size() != size && whole.size() != size) {
      throw new BadInputException(
          "line "
              + line.number()
              + " has "
              + Excerpt.count(whole.size() > 1 ? whole.size() : split.size(), "amount")
              + ", and axis "
              + axis
              + " has "
              + size
              + " indices");
    }
    return split.size() == size ? split : whole;
  }

  /** Returns the words of a line, without a first word that only names the line. */
  private static List<String> numbers(List<String> words) {
    boolean named =
        !words.isEmpty()
            && Character.isLetter(words.get(0).charAt(0))
            && new NumberParser('.').parse(words.get(0)) == NumberParser.Kind.TEXT;
    return named ? words.subList(1, words.size()) : words;
  }

  /** Quotes and brackets count as space, so that lists printed by Python or R can be pasted. */
  private static List<String> words(String line, String separators) {
    return Arrays.stream(line.split("[\\s;\"\\[\\]" + separators + "]+"))
        .filter(word -> !word.isEmpty() && !word.equals(","))
        .toList();
  }
}
