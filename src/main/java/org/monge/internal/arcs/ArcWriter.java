package org.monge.internal.arcs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import org.monge.array.Shape;
import org.monge.internal.kernel.Completions;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;

/** Writes arcs as CSV rows. A label is named by the number of its triple in the {@link Space}. */
final class ArcWriter {
  private final Writer text;
  private final Costs costs;
  private final Shape shape;
  private final Space space;
  private final Rule rule;
  private final Ticker ticker;

  ArcWriter(Writer text, Costs costs, Space space, Rule rule, Budget budget) {
    this.text = text;
    this.costs = costs;
    this.shape = costs.shape();
    this.space = space;
    this.rule = rule;
    this.ticker = new Ticker(budget);
    StringBuilder header = new StringBuilder("label");
    for (int k = 0; k < 2 * shape.axes(); k++) {
      header.append(k < shape.axes() ? ",from_" : ",to_").append(k % shape.axes());
    }
    line(header);
  }

  /** Writes the arcs of a covering that has labels, placed as {@link RangeScan.Sink} places it. */
  void write(long pivot, long[] covering, BigInteger start, long step) {
    BigInteger label =
        start.add(space.completions(covering.length).multiply(BigInteger.valueOf(step)));
    if (rule == Rule.CORRECTED) {
      arcs(label, covering, new long[] {pivot});
      return;
    }
    Completions completions = new Completions(costs.shape(), costs, covering.length, ticker);
    completions.start(pivot, covering);
    do {
      if (costs.exceeds(covering, completions.side())) {
        arcs(label, completions.side(), covering);
      }
      label = label.add(BigInteger.ONE);
    } while (completions.next());
  }

  private void arcs(BigInteger label, long[] sources, long[] targets) {
    for (long source : sources) {
      for (long target : targets) {
        StringBuilder row = new StringBuilder(label.toString());
        for (int k = 0; k < 2 * shape.axes(); k++) {
          row.append(',').append(shape.index(k < shape.axes() ? source : target, k % shape.axes()));
        }
        line(row);
      }
    }
  }

  private void line(StringBuilder row) {
    try {
      text.append(row).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
