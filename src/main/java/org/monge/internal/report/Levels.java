package org.monge.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.monge.array.Cost;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Calculator;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;

/**
 * Gives each cell a double that is good enough to pick a colour. No verdict rests on it.
 *
 * <p>A number is measured from a typical entry, in a unit near the typical spread. So huge offsets
 * and exponents lose no detail, and a sentinel such as 1e300 shows as an outlier.
 */
final class Levels {
  private static final int SAMPLE = 2000;
  private static final double OUTLIER = 1e4;

  private final Problem problem;
  private final Arithmetic arithmetic;
  private final Exchange cells;
  private final LongToDoubleFunction level;
  private BigDecimal origin = BigDecimal.ZERO;
  private BigDecimal unit = BigDecimal.ONE;

  Levels(Problem problem) {
    this.problem = problem;
    this.arithmetic = problem.arithmetic();
    this.cells = new Exchange(problem);
    if (arithmetic.form() == Arithmetic.Form.GENERAL) {
      this.level = ranks();
    } else {
      Calculator calculator = Calculator.of(problem.source());
      this.level = arithmetic.multiplies() ? calculator::log10 : distances(calculator);
    }
  }

  /** Says in a sentence what the colours of a map stand for. */
  static String meaning(Arithmetic arithmetic) {
    if (arithmetic.form() == Arithmetic.Form.GENERAL) {
      return "Colours show the ranks of the costs.";
    }
    if (arithmetic.multiplies()) {
      return "Colours show the logarithms of the costs.";
    }
    return arithmetic.hasVectorAxis()
        ? "Colours show the first component of each cost."
        : "Colours show the costs.";
  }

  /** Returns NaN for a forbidden cell, and for a vector the level of its first component. */
  double of(long cell) {
    return cells.isForbidden(cell) ? Double.NaN : level.applyAsDouble(cell * problem.components());
  }

  /** Tells whether a level is neither forbidden nor so far out that it would flatten the others. */
  static boolean isOrdinary(double level) {
    return Math.abs(level) < OUTLIER;
  }

  /** Tells whether a constant on a slice's levels changes no verdict. */
  boolean isAdditive() {
    return arithmetic.form() == Arithmetic.Form.WEIGHTS;
  }

  /** Writes a level for a legend. An additive level is shown as a difference or a ratio. */
  String describe(double level) {
    if (arithmetic.form() == Arithmetic.Form.GENERAL) {
      return "";
    }
    if (arithmetic.multiplies()) {
      return Math.abs(level) < 15
          ? "×" + Numbers.rounded(Math.pow(10, level))
          : "×1e" + Math.round(level);
    }
    // Rounding first drops the dust that the fit leaves around zero.
    BigDecimal value = BigDecimal.valueOf(level).setScale(9, RoundingMode.HALF_UP).multiply(unit);
    return Numbers.brief((isAdditive() ? value : value.add(origin)).round(new MathContext(4)));
  }

  private LongStream sample() {
    long count = problem.shape().cellCount();
    return (count <= SAMPLE ? LongStream.range(0, count) : new Random(1).longs(SAMPLE, 0, count))
        .filter(cell -> !cells.isForbidden(cell));
  }

  private LongToDoubleFunction ranks() {
    List<Cost> sorted = sample().mapToObj(problem::cost).sorted(problem::compare).toList();
    int sign = problem.maximize() ? -1 : 1;
    return entry -> {
      Cost cost = problem.cost(entry / problem.components());
      int found = Collections.binarySearch(sorted, cost, problem::compare);
      return sign * (found >= 0 ? found : -found - 1.5);
    };
  }

  private LongToDoubleFunction distances(Calculator calculator) {
    Entries entries = problem.source().entries();
    TreeSet<BigDecimal> distinct = new TreeSet<>();
    sample().forEach(cell -> distinct.add(entries.decimal(cell * problem.components())));
    if (!distinct.isEmpty()) {
      origin = List.copyOf(distinct).get((distinct.size() - 1) / 2);
    }
    if (distinct.size() > 1) {
      BigDecimal spread =
          distinct.stream()
              .map(value -> value.subtract(origin).abs())
              .sorted()
              .toList()
              .get(distinct.size() / 2);
      unit = BigDecimal.ONE.scaleByPowerOfTen(spread.precision() - spread.scale() - 1);
    }
    return calculator.distances(origin, unit);
  }
}
