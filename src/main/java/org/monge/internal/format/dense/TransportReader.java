package org.monge.internal.format.dense;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.run.Storage;

/**
 * A transportation problem in one file: {@code n m}, the n supplies, the m demands, and the costs
 * row by row, with any white space between.
 */
public final class TransportReader {
  private static final String ADVICE =
      "give ‹option marginals FILE›, or a file that holds n and m, the supplies, the demands and the costs";

  /** The costs and the marginals of one file. */
  public record Instance(Input input, Marginals marginals) {}

  private TransportReader() {}

  /** Throws {@link BadInputException} for every fault, with the location first. */
  public static Instance read(Storage storage, String location, ReadOptions options) {
    if (FileNames.extension(location).startsWith(".np")) {
      throw new BadInputException(location + ": it holds no marginals; " + ADVICE);
    }
    return Words.read(storage, location, options, words -> read(words, options));
  }

  private static Instance read(Words words, ReadOptions options) throws IOException {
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
    return new Instance(
        new Input(new DenseArray(shape, costs.entries(0)), null, "transport instance", notes),
        Marginals.of(
            List.of(amounts.subList(0, supplies), amounts.subList(supplies, amounts.size()))));
  }
}
