package org.monge.internal.solve.transport;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Weights;
import org.monge.internal.run.Budget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.solve.axial.Relaxation;
import org.monge.internal.solve.axial.Rows;
import org.monge.internal.solve.base.OrTools;
import org.monge.result.Fraction;

/**
 * Solves the linear program of transport with three or more axes, by the simplex method in exact
 * arithmetic. Exact pivots are slow, so GLOP first says which cells to try. Its advice saves time
 * and is never trusted: the method ends only when no cell has a negative exact reduced cost.
 */
final class ExactProgram {
  /** The inverse of the basis is dense. */
  private static final int MOST_ROWS = 2000;

  /** Up to here, pivoting with no advice is quicker than loading OR-Tools. */
  private static final int FEW_ROWS = 45;

  private final Rows rows;
  private final Amounts amounts;
  private final Budget budget;
  private final BigInteger[] demands;
  private final Set<Long> candidates = new LinkedHashSet<>();

  ExactProgram(Shape shape, Amounts amounts, Budget budget) {
    this.rows = new Rows(shape);
    this.amounts = amounts;
    this.budget = budget;
    this.demands = Arrays.stream(amounts.axes()).flatMap(Arrays::stream).toArray(BigInteger[]::new);
  }

  /**
   * Finds an optimal plan on the allowed cells, if they suffice. With no weights, any plan will do.
   */
  Optional<Plan> solve(@Nullable Weights weights, LongPredicate allowed) {
    if (rows.count() > MOST_ROWS) {
      throw new PastLimit(
          "an exact linear program takes at most " + MOST_ROWS + " indices, over all axes");
    }
    long[] cells = LongStream.range(0, rows.shape().cellCount()).filter(allowed).toArray();
    if (cells.length > 0 && rows.count() > FEW_ROWS && OrTools.isAvailable()) {
      advise(cells, weights != null ? weights : Weights.ZERO);
    }
    Basis basis = new Basis(demands);
    optimise(basis, cells, c -> c == Basis.ARTIFICIAL ? BigInteger.ONE : BigInteger.ZERO);
    if (basis.amounts().containsKey(Basis.ARTIFICIAL)) {
      return Optional.empty();
    }
    if (weights != null) {
      // Any other cell would bring an artificial amount back, so no plan uses it.
      LongPredicate usable = cell -> basis.reduced(BigInteger.ZERO, rowsOf(cell)).signum() == 0;
      candidates.removeIf(cell -> !usable.test(cell));
      optimise(
          basis,
          Arrays.stream(cells).filter(usable).toArray(),
          c -> c == Basis.ARTIFICIAL ? BigInteger.ZERO : weights.exact(c));
    }
    return Optional.of(
        new Plan(basis.amounts(), basis.determinant().multiply(amounts.denominator())));
  }

  private void advise(long[] cells, Weights weights) {
    int shift = Math.max(0, weights.bits() - 52);
    long[] costs = Arrays.stream(cells).map(cell -> weights.digits(cell, shift)).toArray();
    long least = Arrays.stream(costs).min().orElseThrow();
    Arrays.setAll(costs, c -> costs[c] - least);
    BigInteger total = amounts.total();
    double[] shares =
        Arrays.stream(demands)
            .mapToDouble(demand -> new Fraction(demand, total).doubleValue() * demands.length)
            .toArray();
    Relaxation advice = Relaxation.solve(rows.table(cells), costs, shares, budget);
    advice.amounts().keySet().forEach(place -> candidates.add(cells[place]));
  }

  /** Pivots among the candidates, and looks at all cells only when none of them gains. */
  private void optimise(Basis basis, long[] cells, LongFunction<BigInteger> cost) {
    basis.price(cost);
    do {
      while (pivot(basis, cost)) {
        budget.check();
      }
    } while (addCandidates(basis, cells, cost));
  }

  private boolean pivot(Basis basis, LongFunction<BigInteger> cost) {
    long best = -1;
    BigInteger least = BigInteger.ZERO;
    for (long cell : candidates) {
      BigInteger reduced = basis.reduced(cost.apply(cell), rowsOf(cell));
      if (reduced.compareTo(least) < 0) {
        least = reduced;
        best = cell;
      }
    }
    if (best >= 0) {
      basis.enter(best, rowsOf(best), least);
    }
    return best >= 0;
  }

  /** Adds, for each row, the cell that gains most. */
  private boolean addCandidates(Basis basis, long[] cells, LongFunction<BigInteger> cost) {
    BigInteger[] least = new BigInteger[rows.count()];
    Arrays.fill(least, BigInteger.ZERO);
    Map<Integer, Long> chosen = new TreeMap<>();
    for (long cell : cells) {
      budget.check();
      int[] covered = rowsOf(cell);
      BigInteger reduced = basis.reduced(cost.apply(cell), covered);
      for (int row : covered) {
        if (reduced.compareTo(least[row]) < 0) {
          least[row] = reduced;
          chosen.put(row, cell);
        }
      }
    }
    return candidates.addAll(chosen.values());
  }

  private int[] rowsOf(long cell) {
    int[] covered = new int[rows.shape().axes()];
    for (int k = 0; k < covered.length; k++) {
      covered[k] = rows.of(cell, k);
    }
    return covered;
  }
}
