package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.monge.array.Algebra;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.Entries;

/**
 * Defines the meaning of one algebra. The search, the solvers and the report ask this class, and
 * name no algebra themselves.
 *
 * <p>A subclass must say how two costs {@link #combine}. Everything else has a default that is
 * right for any ordered semigroup, and that a subclass overrides to be quicker. No method here sees
 * a forbidden cell, as {@link Problem} and {@link Exchange} deal with those first. Comparisons give
 * a positive sign where the left side is larger, whichever direction is better.
 */
public abstract class Arithmetic {

  /** These are the algebras on numbers, which files and options can name. */
  public static final List<Algebra> NAMED =
      Arrays.stream(Algebra.values()).filter(algebra -> algebra != Algebra.CUSTOM).toList();

  /** Names the form to which the quick code can reduce an algebra. */
  public enum Form {
    /** Costs compare as the sums of their {@link #weights} do, so costs cancel. */
    WEIGHTS,
    /** The worst cell of a group stands for the group, so only the order of the cells matters. */
    WORST_CELL,
    /** Nothing is known but the axioms, so every inequality is worked out in full. */
    GENERAL
  }

  public static Arithmetic of(Algebra algebra) {
    return switch (algebra) {
      case SUM -> new SumArithmetic();
      case BOTTLENECK -> new BottleneckArithmetic();
      case PRODUCT -> new ProductArithmetic();
      case LEX -> new LexArithmetic();
      case CUSTOM -> new CustomArithmetic();
    };
  }

  /** Returns a ⊕ b. */
  abstract Cost combine(Problem problem, Cost a, Cost b);

  public Form form() {
    return Form.GENERAL;
  }

  /** Tells whether ⊕ adds entries, so that a constant on a slice changes no inequality. */
  public boolean adds() {
    return false;
  }

  /** Tells whether a cost is a vector, which the last axis of the array holds. */
  public boolean hasVectorAxis() {
    return false;
  }

  /** Tells whether costs are single numbers that add, which is what a tolerance needs. */
  public final boolean isPlainSum() {
    return adds() && !hasVectorAxis();
  }

  /** Tells whether ⊕ multiplies. Then no entry is negative, and a zero absorbs all finite costs. */
  public boolean multiplies() {
    return false;
  }

  /** Returns the shape of the cells, which leaves out the vector axis of an array's shape. */
  public final Shape cellsOf(Shape array) {
    boolean vector = hasVectorAxis() && array.axes() > 2;
    return vector ? Shape.of(Arrays.copyOf(array.sizes(), array.axes() - 1)) : array;
  }

  /** Returns what people call a total, such as "sum". */
  public String totalName(boolean maximize) {
    return "combined";
  }

  /** Writes the total of some terms as a formula. */
  public String formula(List<String> terms, boolean maximize) {
    return String.join(" + ", terms);
  }

  /**
   * Returns the weights of an algebra whose form is {@link Form#WEIGHTS}, for one thread.
   *
   * @param pause is called now and then during long work, and may throw to end it
   */
  public Weights weights(Problem problem, Runnable pause) {
    throw new UnsupportedOperationException(problem.algebra() + " has no weights");
  }

  Cost cost(Problem problem, Entries entries, long cell) {
    return entries.get(cell);
  }

  int compare(Problem problem, Cost a, Cost b) {
    return number(a).compareTo(number(b));
  }

  int compareCells(Exchange exchange, long a, long b) {
    return exchange.calculator.compare(a, b);
  }

  /** Compares a ⊕ b with c ⊕ d. */
  int comparePairs(Exchange exchange, long a, long b, long c, long d) {
    return compareGroups(exchange, new long[] {a, b}, new long[] {c, d});
  }

  /** Compares the totals of two groups of one size. */
  int compareGroups(Exchange exchange, long[] left, long[] right) {
    return compare(exchange.problem, exchange.problem.total(left), exchange.problem.total(right));
  }

  static BigDecimal number(Cost cost) {
    return ((Cost.Finite) cost).value();
  }
}
