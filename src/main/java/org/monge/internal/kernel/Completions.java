package org.monge.internal.kernel;

import org.monge.array.Shape;
import org.monge.internal.run.Ticker;

/**
 * Runs through the completions of coverings with q tuples, for one thread. The tuples may share
 * indices, as those of a Monge sequence's minimal coverings do.
 */
public final class Completions {
  /** Tells whether one group of cells is worse than another of its size. */
  public interface Inequality {
    boolean exceeds(long[] left, long[] right);
  }

  private final Shape shape;
  private final Inequality inequality;
  private final Ticker ticker;
  private final Regrouping regrouping;
  private final long[] side;

  public Completions(Shape shape, Inequality inequality, int q, Ticker ticker) {
    this.shape = shape;
    this.inequality = inequality;
    this.ticker = ticker;
    this.regrouping = new Regrouping(shape.axes(), q - 1);
    this.side = new long[q];
  }

  /** Moves to the first completion of a covering. */
  public void start(long pivot, long[] covering) {
    for (int k = 0; k < shape.axes(); k++) {
      int own = shape.index(pivot, k);
      int count = 0;
      for (long tuple : covering) {
        int index = shape.index(tuple, k);
        if (index == own) {
          // The pivot takes one copy of its index, and any other copy goes to the completion.
          own = -1;
        } else {
          regrouping.column(k)[count++] = index * shape.longStride(k);
        }
      }
    }
    side[0] = pivot;
    regrouping.start();
  }

  /** Moves to the next completion, or returns false after the last. */
  public boolean next() {
    ticker.tick(side.length);
    return regrouping.next();
  }

  /** Returns the pivot, and then the tuples of the current completion. The array is reused. */
  public long[] side() {
    System.arraycopy(regrouping.tuples(), 0, side, 1, side.length - 1);
    return side;
  }

  /**
   * Tells whether the pivot is worse than the covering with every completion. It uses up the
   * cursor.
   */
  public boolean isViolated(long pivot, long[] covering) {
    start(pivot, covering);
    while (inequality.exceeds(side(), covering)) {
      if (!next()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the pivot, and then the tuples of its first best completion. */
  public long[] best(long pivot, long[] covering) {
    start(pivot, covering);
    long[] best = side().clone();
    while (next()) {
      if (inequality.exceeds(best, side())) {
        best = side().clone();
      }
    }
    return best;
  }
}
