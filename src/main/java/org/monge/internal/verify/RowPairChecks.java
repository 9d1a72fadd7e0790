package org.monge.internal.verify;

import org.monge.array.Shape;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/**
 * Checks a Monge sequence of an m×n matrix in O(m²n) steps. A check holds one row against each
 * other row, walking the sequence backwards, so that the columns still open in both only grow.
 */
final class RowPairChecks implements Checks {
  private static final long serialVersionUID = 1L;

  private final Costs costs;
  private final int[] place;
  private final int stride;

  /**
   * For each row, these are its cells in the order of the sequence. Rows lie along the shorter
   * axis.
   */
  private final int[][] rows;

  /** The axes are the only two that have more than one index. */
  RowPairChecks(Costs costs, int[] sequence, int[] place, int[] axes) {
    Shape shape = costs.shape;
    int axis = shape.size(axes[0]) <= shape.size(axes[1]) ? axes[0] : axes[1];
    this.costs = costs;
    this.place = place;
    this.stride = shape.stride(axis);
    this.rows = new int[shape.size(axis)][shape.cells() / shape.size(axis)];
    int[] filled = new int[rows.length];
    for (int cell : sequence) {
      int row = shape.index(cell, axis);
      rows[row][filled[row]++] = cell;
    }
  }

  @Override
  public int count() {
    return rows.length;
  }

  @Override
  public void check(int row, Budget budget) {
    for (int other = 0; other < rows.length; other++) {
      budget.check();
      if (other != row) {
        check(rows[row], rows[other], (other - row) * stride);
      }
    }
  }

  /** The shift leads from a cell of my row to the cell of theirs in the same column. */
  private void check(int[] mine, int[] theirs, int shift) {
    Rivals rivals = new Rivals(costs, true);
    int next = theirs.length - 1;
    for (int i = mine.length - 1; i >= 0; i--) {
      int cell = mine[i];
      // A column is open from the moment that the walk has passed both its cells.
      for (; next >= 0 && place[theirs[next]] > place[cell]; next--) {
        if (place[theirs[next] - shift] > place[theirs[next]]) {
          rivals.add(theirs[next], theirs[next] - shift);
        }
      }
      if (place[cell + shift] > place[cell]) {
        String failure = rivals.failure(cell, cell + shift);
        if (failure != null) {
          throw new Flaw(
              "step "
                  + place[cell]
                  + " of the sequence: "
                  + costs.exact.name(cell)
                  + " comes too early, as "
                  + failure);
        }
        rivals.add(cell + shift, cell);
      }
    }
  }
}
