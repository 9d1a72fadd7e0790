package org.monge.internal.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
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
    return Tokens.read(storage, location, options, tokens -> read(tokens, options));
  }

  private static Instance read(Tokens tokens, ReadOptions options) throws IOException {
    long rows = tokens.next() ? tokens.size() : -1;
    long columns = tokens.next() && !tokens.startsLine() ? tokens.size() : -1;
    boolean more = tokens.next();
    if (rows < 0 || columns < 0 || !more || !tokens.startsLine()) {
      throw new BadInputException("it holds no marginals; " + ADVICE);
    }
    Shape shape = Shapes.of(List.of(rows, columns));
    List<BigDecimal> amounts = new ArrayList<>();
    EntryBuffer costs = new EntryBuffer(options);
    do {
      if (amounts.size() < rows + columns) {
        amounts.add(tokens.decimal());
      } else {
        tokens.addTo(costs);
      }
    } while (tokens.next());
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
