package org.monge.internal.arcs;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.kernel.Splits;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Ticker;

/**
 * Emits the labels of one range of a {@link Space}. A covering belongs to the range that holds its
 * first completion, so one task sees all completions of a covering.
 */
final class RangeScan {
  /** Receives labels. The {@link Rule} tells their arcs. */
  interface Sink {
    /**
     * Takes the labels of one covering. The array is reused.
     *
     * @param start the number in the space at which the current walk began
     * @param step how many coverings into that walk this one is
     */
    void accept(long pivot, long[] covering, long labels, BigInteger start, long step);
  }

  private final Costs costs;
  private final Shape shape;
  private final Space space;
  private final boolean corrected;
  private final Ticker ticker;
  private final Sink sink;

  /** These are the steps of the peeled cell's indices, or none where every covering counts. */
  private final long[] dying;

  /** With a peeled cell, not -1, only the coverings that die with it count. */
  RangeScan(Costs costs, Space space, Rule rule, long peeled, Budget budget, Sink sink) {
    this.costs = costs;
    this.shape = costs.shape();
    this.space = space;
    this.corrected = rule == Rule.CORRECTED;
    this.ticker = new Ticker(budget);
    this.sink = sink;
    this.dying = new long[peeled < 0 ? 0 : shape.axes()];
    Arrays.setAll(dying, k -> shape.index(peeled, k) * shape.longStride(k));
  }

  void scan(BigInteger from, BigInteger to) {
    if (from.compareTo(to) >= 0) {
      return;
    }
    List<List<int[]>> splits =
        IntStream.rangeClosed(2, space.mostTuples())
            .mapToObj(q -> Splits.of(shape.axes(), q))
            .toList();
    List<CompletionCounter> counters =
        IntStream.rangeClosed(2, space.mostTuples())
            .mapToObj(q -> new CompletionCounter(costs, q, ticker))
            .toList();
    BigInteger perPivot = space.perPivot();
    int number = from.divide(perPivot).intValueExact();
    for (BigInteger at = perPivot.multiply(BigInteger.valueOf(number));
        at.compareTo(to) < 0;
        number++) {
      long pivot = space.pivot(shape, number);
      for (int q = 2; q <= space.mostTuples(); q++) {
        BigInteger each = space.completions(q);
        BigInteger size = space.coverings(q).multiply(each);
        for (int[] blocks : splits.get(q - 2)) {
          BigInteger first = ceilingQuotient(from.subtract(at).max(BigInteger.ZERO), each);
          BigInteger end = ceilingQuotient(to.subtract(at).max(BigInteger.ZERO).min(size), each);
          if (first.compareTo(end) < 0) {
            // No run lives to see 2^63 coverings, so the count may saturate.
            long count = end.subtract(first).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
            walk(
                pivot,
                new CoveringWalk(shape, space, pivot, blocks, first),
                counters.get(q - 2),
                count,
                at.add(first.multiply(each)));
          }
          at = at.add(size);
          ticker.tick(64);
        }
      }
    }
  }

  private void walk(
      long pivot, CoveringWalk walk, CompletionCounter counter, long count, BigInteger start) {
    int last = shape.axes() - 1;
    boolean fresh = true;
    boolean counts = false;
    for (long step = 0; step < count; step++) {
      if (fresh) {
        counter.startRun(walk.parts);
        counts = dying.length == 0;
        for (int k = 0; k < last && !counts; k++) {
          counts = dies(walk, k);
        }
      }
      if (counts || dies(walk, last)) {
        long labels =
            corrected
                ? (counter.isViolated(pivot, walk.tuples, walk.parts[last]) ? 1 : 0)
                : counter.countBetter(pivot, walk.tuples, walk.parts[last]);
        if (labels > 0) {
          sink.accept(pivot, walk.tuples, labels, start, step);
        }
      }
      ticker.tick(16);
      fresh = walk.next();
    }
  }

  private boolean dies(CoveringWalk walk, int k) {
    for (long part : walk.parts[k]) {
      if (part == dying[k]) {
        return true;
      }
    }
    return false;
  }

  private static BigInteger ceilingQuotient(BigInteger a, BigInteger b) {
    return a.add(b).subtract(BigInteger.ONE).divide(b);
  }
}
