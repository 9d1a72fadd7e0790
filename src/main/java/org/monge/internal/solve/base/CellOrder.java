package org.monge.internal.solve.base;

import java.util.Arrays;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Ints;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;

/** Compares cells by cost, with better ones first and forbidden ones last. It is for one thread. */
public final class CellOrder {
  private final Exchange exchange;

  public CellOrder(Problem problem) {
    this.exchange = new Exchange(problem);
  }

  public int compare(long a, long b) {
    return exchange.compareCells(a, b);
  }

  /** Returns the first of the best of one or more cells. */
  public long best(long[] cells) {
    return Arrays.stream(cells).reduce((a, b) -> compare(b, a) < 0 ? b : a).orElseThrow();
  }

  /** Returns the first of the worst of one or more cells. */
  public long worst(long[] cells) {
    return Arrays.stream(cells).reduce((a, b) -> compare(b, a) > 0 ? b : a).orElseThrow();
  }

  /** Finds the best cell of each slice of each axis, in one pass over the rows. */
  public long[][] bestOfSlices() {
    Shape shape = exchange.problem.shape();
    int last = shape.axes() - 1;
    long[][] best = new long[shape.axes()][];
    Arrays.setAll(best, k -> Boxes.steps(shape, k, Ints.range(shape.size(k))));
    for (long row = 0; row < shape.cellCount(); row += shape.size(last)) {
      long bestOfRow = row;
      for (int i = 0; i < shape.size(last); i++) {
        bestOfRow = compare(row + i, bestOfRow) < 0 ? row + i : bestOfRow;
        best[last][i] = compare(row + i, best[last][i]) < 0 ? row + i : best[last][i];
      }
      for (int k = 0; k < last; k++) {
        int i = shape.index(row, k);
        best[k][i] = compare(bestOfRow, best[k][i]) < 0 ? bestOfRow : best[k][i];
      }
    }
    return best;
  }
}
