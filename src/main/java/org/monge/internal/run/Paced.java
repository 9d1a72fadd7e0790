package org.monge.internal.run;

import org.monge.internal.array.CostSource;
import org.monge.internal.array.SourceWrapper;

/**
 * Looks at a budget as a source is read, so that a pass which knows nothing of budgets still ends
 * in time. It is for one thread.
 */
@SuppressWarnings("serial") // It serves one step, and is never sent.
public final class Paced implements SourceWrapper {
  /** A single entry may be a long formula in decimals, so it counts as this many steps. */
  private static final int ENTRY = 64;

  private final CostSource source;
  private final Ticker ticker;

  private Paced(CostSource source, Budget budget) {
    this.source = source;
    this.ticker = new Ticker(budget);
  }

  /** Returns a source whose readers throw {@link OutOfBudget}, unless it is in memory. */
  public static CostSource of(CostSource source, Budget budget) {
    return source.isStored() ? source : new Paced(source, budget);
  }

  @Override
  public CostSource source() {
    return source;
  }

  @Override
  public Reader open() {
    Reader reader = source.open();
    return new Reader() {
      @Override
      public long word(long entry) {
        ticker.tick(ENTRY);
        return reader.word(entry);
      }

      @Override
      public void words(long first, int count, long[] buffer) {
        ticker.tick(count);
        reader.words(first, count, buffer);
      }

      @Override
      public void gather(long base, long stride, int[] indices, int count, long[] buffer) {
        ticker.tick(count);
        reader.gather(base, stride, indices, count, buffer);
      }

      @Override
      public Object value(long entry) {
        ticker.tick(ENTRY);
        return reader.value(entry);
      }

      @Override
      public int infinity(long entry) {
        ticker.tick(ENTRY);
        return reader.infinity(entry);
      }
    };
  }
}
