package org.monge.internal.array;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Shape;

/**
 * An array with its algebra, direction and tolerance, checked to fit together.
 *
 * <p>Its arithmetic on {@link Cost} is the plain, slow and exact meaning of each algebra. A cell is
 * its row-major number in {@link #shape()}, which leaves out the vector axis of a lex array.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The algebras on numbers, which files and flags can name. */
  public static final List<Algebra> ALGEBRAS =
      List.of(Algebra.SUM, Algebra.BOTTLENECK, Algebra.PRODUCT, Algebra.LEX);

  private final DenseArray array;
  private final Algebra algebra;
  private final boolean maximize;
  private final BigDecimal tolerance;
  private final Shape shape;

  /** A problem with no tolerance. */
  public Problem(CostArray array, Algebra algebra, boolean maximize) {
    this(array, algebra, maximize, BigDecimal.ZERO);
  }

  /** Throws {@link BadInputException} if the parts do not fit together. */
  public Problem(CostArray array, Algebra algebra, boolean maximize, BigDecimal tolerance) {
    this.array = DenseArray.of(array);
    this.algebra = algebra;
    this.maximize = maximize;
    this.tolerance = checkedTolerance(tolerance, algebra);
    this.shape = algebra == Algebra.LEX ? withoutVector(array.shape()) : array.shape();
    if (shape.axes() > Limits.AXES) {
      throw new BadInputException(shape.axes() + " axes are past the limit of " + Limits.AXES);
    }
    checkEntries();
  }

  /** 4·d·ulp(largest finite |entry|) in the array's float type, and 0 for integers and text. */
  public static BigDecimal autoTolerance(CostArray array) {
    if (DenseArray.of(array).entries() instanceof DoubleEntries floats) {
      return new BigDecimal(floats.precision().ulp(floats.largest()))
          .multiply(BigDecimal.valueOf(4L * array.shape().axes()));
    }
    return BigDecimal.ZERO;
  }

  private static BigDecimal checkedTolerance(BigDecimal tolerance, Algebra algebra) {
    if (tolerance.signum() < 0) {
      throw new BadInputException("the tolerance " + tolerance + " is negative");
    }
    if (!Limits.admits(tolerance)) {
      throw new BadInputException(
          "the tolerance is past the limit of " + Limits.DIGITS + " digits");
    }
    if (tolerance.signum() > 0 && algebra != Algebra.SUM) {
      throw new BadInputException("a tolerance is for sums only, not for " + algebra);
    }
    return tolerance.stripTrailingZeros();
  }

  private static Shape withoutVector(Shape whole) {
    int last = whole.axes() - 1;
    if (last < 2) {
      throw new BadInputException(
          "lex needs 3 or more axes, as the last holds the vector; the shape is " + whole);
    }
    if (whole.size(last) > Limits.COMPONENTS) {
      throw new BadInputException(
          whole.size(last) + " lex components are past the limit of " + Limits.COMPONENTS);
    }
    return Shape.of(Arrays.copyOf(whole.sizes(), last));
  }

  private void checkEntries() {
    Entries entries = entries();
    if ((entries instanceof CustomEntries) != (algebra == Algebra.CUSTOM)) {
      throw new BadInputException(
          "the custom algebra is for arrays made with a Semigroup, and they take no other");
    }
    int wrong = entries.firstInfinity(maximize ? 1 : -1);
    if (wrong >= 0) {
      throw refusal(
          wrong,
          maximize
              ? "when maximising, a forbidden cell is -inf"
              : "when minimising, a forbidden cell is inf (did you mean ‹option maximize›?)");
    }
    for (int i = 0; algebra == Algebra.PRODUCT && i < entries.size(); i++) {
      if (entries.infinity(i) == 0 && entries.decimal(i).signum() < 0) {
        throw refusal(i, "a product takes entries of at least 0");
      }
    }
  }

  private BadInputException refusal(int entry, String rule) {
    return new BadInputException(
        "cell "
            + array.describe(array.shape().cell(entry))
            + " is "
            + entries().get(entry)
            + "; "
            + rule);
  }

  public DenseArray array() {
    return array;
  }

  public Entries entries() {
    return array.entries();
  }

  public Algebra algebra() {
    return algebra;
  }

  public boolean maximize() {
    return maximize;
  }

  public BigDecimal tolerance() {
    return tolerance;
  }

  public Shape shape() {
    return shape;
  }

  /** Entries to a cell: the length of a lex vector, and otherwise 1. */
  public int components() {
    return array.shape().cells() / shape.cells();
  }

  /** The same question on the listed indices of each axis. */
  public Problem select(int[][] indices) {
    return new Problem(array.select(indices), algebra, maximize, tolerance);
  }

  public boolean hasForbidden() {
    return entries().firstInfinity(maximize ? -1 : 1) >= 0;
  }

  public boolean isForbidden(int cell) {
    if (algebra != Algebra.LEX) {
      return entries().infinity(cell) != 0;
    }
    int width = components();
    for (int j = 0; j < width; j++) {
      if (entries().infinity(cell * width + j) != 0) {
        return true;
      }
    }
    return false;
  }

  public Cost cost(int cell) {
    if (algebra != Algebra.LEX) {
      return entries().get(cell);
    }
    if (isForbidden(cell)) {
      return new Cost.Infinite(maximize);
    }
    List<Cost.Finite> vector = new ArrayList<>();
    for (int j = 0; j < components(); j++) {
      vector.add((Cost.Finite) entries().get(cell * components() + j));
    }
    return new Cost.Vector(vector);
  }

  /** The combined cost of one or more cells. */
  public Cost total(int... cells) {
    Cost total = cost(cells[0]);
    for (int i = 1; i < cells.length; i++) {
      total = combine(total, cost(cells[i]));
    }
    return total;
  }

  /** The combined cost of one or more cells. */
  public Cost total(List<Cell> cells) {
    int[] offsets = new int[cells.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = shape.offset(cells.get(i).indices());
    }
    return total(offsets);
  }

  /** a ⊕ b. */
  public Cost combine(Cost a, Cost b) {
    if (a instanceof Cost.Infinite || b instanceof Cost.Infinite) {
      return new Cost.Infinite(maximize);
    }
    return switch (algebra) {
      case SUM -> new Cost.Finite(number(a).add(number(b)));
      case PRODUCT -> new Cost.Finite(number(a).multiply(number(b)));
      case BOTTLENECK -> compare(a, b) >= 0 ? a : b;
      case CUSTOM -> ((CustomEntries<?>) entries()).combine(a, b);
      case LEX -> {
        List<Cost.Finite> sum = new ArrayList<>();
        for (int j = 0; j < components(); j++) {
          sum.add(new Cost.Finite(component(a, j).add(component(b, j))));
        }
        yield new Cost.Vector(sum);
      }
    };
  }

  /** Negative if a is better than b, positive if it is worse. The tolerance plays no part. */
  public int compare(Cost a, Cost b) {
    if (a instanceof Cost.Infinite || b instanceof Cost.Infinite) {
      return Boolean.compare(a instanceof Cost.Infinite, b instanceof Cost.Infinite);
    }
    int sign = 0;
    if (algebra == Algebra.CUSTOM) {
      sign = ((CustomEntries<?>) entries()).compare(a, b);
    } else if (algebra == Algebra.LEX) {
      for (int j = 0; sign == 0 && j < components(); j++) {
        sign = component(a, j).compareTo(component(b, j));
      }
    } else {
      sign = number(a).compareTo(number(b));
    }
    return maximize ? -sign : sign;
  }

  /** Whether a is worse than b by more than the tolerance. */
  public boolean exceeds(Cost a, Cost b) {
    if (tolerance.signum() == 0) {
      return compare(a, b) > 0;
    }
    return compare(a, combine(b, new Cost.Finite(maximize ? tolerance.negate() : tolerance))) > 0;
  }

  private static BigDecimal number(Cost cost) {
    return ((Cost.Finite) cost).value();
  }

  private static BigDecimal component(Cost cost, int j) {
    return ((Cost.Vector) cost).components().get(j).value();
  }
}
