package org.monge.internal.format.dense;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.sniff.DecimalMark;
import org.monge.internal.run.Storage;

/**
 * Reads a transportation problem from one file: {@code n m}, the n supplies, the m demands, and the
 * costs row by row, with any white space between.
 */
public final class TransportReader {
  private static final String ADVICE =
      "give ‹option marginals FILE›, or a file that holds n and m, the supplies, the demands and the costs";

  /** Holds the costs and the marginals of one file. */
  public record TransportFile(Input input, Marginals marginals) {}

  private TransportReader() {}

  /** Throws {@link BadInputException} for every fault, with the location first. */
  public static TransportFile read(Storage storage, String location, ReadOptions options) {
    if (FileNames.extension(location).startsWith(".np")) {
      throw new BadInputException(location + ": it holds no marginals; " + ADVICE);
    }
    return ByteSource.read(
        storage,
        location,
        options.spooler(),
        bytes -> Text.read(bytes, options.encoding(), text -> read(text, options)));
  }

  private static TransportFile read(Text text, ReadOptions options) throws IOException {
    NumberParser number = new NumberParser(options.decimalMark());
    TransportFile instance = read(text, number, options);
    return DecimalMark.sniff(number, ' ').misread()
        ? read(text, new NumberParser(','), options)
        : instance;
  }

  private static TransportFile read(Text text, NumberParser number, ReadOptions options)
      throws IOException {
    try (Words words = new Words(text.open(), number)) {
      return read(words, options);
    }
  }

  private static TransportFile read(Words words, ReadOptions options) throws IOException {
    long rows = words.next() ? words.size() : -1;
    long columns = words.next() && !words.startsLine() ? words.size() : -1;
    boolean more = words.next();
    if (rows < 0 || columns < 0 || !more || !words.startsLine()) {
      throw new BadInputException("it holds no marginals; " + ADVICE);
    }
    Shape shape = Shapes.of(List.of(rows, columns));
    List<BigDecimal> amounts = new ArrayList<>();
    EntryBuffer costs = new EntryBuffer(options);
    do {
      if (amounts.size() < rows + columns) {
        amounts.add(words.decimal());
      } else {
        words.addTo(costs);
      }
    } while (words.next());
    if (costs.size() != shape.cells()) {
      throw new BadInputException(
          "line 1 gives the shape "
              + shape
              + ", which needs "
              + (rows + columns)
              + " marginals and "
              + shape.cells()
              + " costs, and "
              + (amounts.size() + costs.size())
              + " numbers follow; "
              + ADVICE);
    }
    List<String> notes = new ArrayList<>();
    costs.noteFilled(notes);
    int supplies = shape.size(0);
    return new TransportFile(
        new Input(costs.source(shape, 0), null, "transport instance", notes),
        Marginals.of(
            List.of(amounts.subList(0, supplies), amounts.subList(supplies, amounts.size()))));
  }
}
