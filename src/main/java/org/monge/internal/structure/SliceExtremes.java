package org.monge.internal.structure;

import java.io.Serializable;
import java.util.Arrays;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;

/**
 * Finds, for each slice of an axis, where its difference from the first slice is largest and where
 * it is smallest. A task takes some of the slices.
 */
record SliceExtremes(View view, int axis, int tasks)
    implements Job<Problem, SliceExtremes.Extremes> {
  /**
   * Holds the two places of each slice, as cells less their step on the axis; 0 where not known.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Extremes(long[] top, long[] bottom) implements Serializable {}

  /** Makes one pass over a view, in a job if it is large. */
  static Extremes of(Exchange exchange, View view, int axis, Run run) {
    if (view.cells() <= Tiles.cells()) {
      return new SliceExtremes(view, axis, 1).measure(exchange, 0, run.budget());
    }
    // Each result has a place for every slice, so there are not too many of them.
    int tasks = Math.min(view.size(axis), Math.min(1024, 16 * run.engine().parallelism()));
    return run.reduce("sorting an axis", exchange.problem, new SliceExtremes(view, axis, tasks));
  }

  /** Returns the sign of the change in a slice's difference from the origin, between two places. */
  static int rise(Exchange exchange, long slice, long origin, long from, long to) {
    return exchange.compareFinite(slice + to, origin + from, slice + from, origin + to);
  }

  @Override
  public Extremes run(Problem problem, int task, Budget budget) {
    return measure(new Exchange(problem), task, budget);
  }

  private Extremes measure(Exchange exchange, int task, Budget budget) {
    long[] slices = view.steps(axis);
    int from = (int) Tiles.start(slices.length, task, tasks);
    int to = (int) Tiles.start(slices.length, task + 1, tasks);
    View rest = view.without(axis);
    int[] positions = new int[rest.axes()];
    Extremes places = new Extremes(new long[slices.length], new long[slices.length]);
    Arrays.fill(places.top, from, to, rest.cell(positions));
    Arrays.fill(places.bottom, from, to, rest.cell(positions));
    int inner = Math.max(axis, rest.innermost());
    View lines = rest.without(inner);
    do {
      budget.check();
      long line = lines.cell(positions);
      for (int r = Math.max(1, from); r < to; r++) {
        measure(exchange, r, line, rest.steps(inner), places);
      }
    } while (lines.advance(positions));
    return places;
  }

  private void measure(Exchange exchange, int r, long line, long[] steps, Extremes places) {
    long slice = view.steps(axis)[r];
    long origin = view.steps(axis)[0];
    for (long step : steps) {
      long at = line + step;
      if (rise(exchange, slice, origin, places.top[r], at) > 0) {
        places.top[r] = at;
      } else if (rise(exchange, slice, origin, places.bottom[r], at) < 0) {
        places.bottom[r] = at;
      }
    }
  }

  @Override
  public Extremes merge(Extremes a, Extremes b) {
    Arrays.setAll(a.top, r -> a.top[r] + b.top[r]);
    Arrays.setAll(a.bottom, r -> a.bottom[r] + b.bottom[r]);
    return a;
  }
}
