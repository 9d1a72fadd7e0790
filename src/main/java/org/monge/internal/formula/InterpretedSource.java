package org.monge.internal.formula;

import java.math.BigDecimal;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.EntrySummary;
import org.monge.internal.array.Limits;

/** Gives the entries of a formula whose steps longs cannot hold, as decimals of any length. */
final class InterpretedSource implements CostSource {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final Formula formula;
  private final EntrySummary summary;

  /** Unless the entries are known to be finite, this works out each of them. */
  InterpretedSource(Shape shape, Formula formula, boolean finite) {
    this.shape = Limits.withinCells(shape);
    this.formula = formula;
    this.summary = finite ? EntrySummary.FINITE : CostSource.super.summary();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Encoding encoding() {
    return new Encoding.Decimal();
  }

  @Override
  public EntrySummary summary() {
    return summary;
  }

  @Override
  public Reader open() {
    return new Reader() {
      // Callers ask whether an entry is infinite and then for its value, which is worked out once.
      private long last = -1;
      private BigDecimal known = BigDecimal.ZERO;

      @Override
      public Object value(long entry) {
        return infinity(entry) == 0 ? known : BigDecimal.ZERO;
      }

      @Override
      public int infinity(long entry) {
        if (entry != last) {
          known = formula.value(shape.indices(entry));
          last = entry;
        }
        return Interpreter.isInfinite(known) ? known.signum() : 0;
      }
    };
  }
}
