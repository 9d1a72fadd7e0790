package org.monge.internal.verify.keys;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.monge.array.Algebra;
import org.monge.internal.array.algebra.Problem;

/**
 * Works out the four algebras on {@link BigDecimal}. It is slow, and has the last word on every
 * inequality.
 */
public final class Exact implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Problem problem;
  private final int width;

  Exact(Problem problem) {
    this.problem = problem;
    this.width = problem.components();
  }

  boolean isForbidden(long cell) {
    for (int j = 0; j < width; j++) {
      if (problem.source().entries().infinity(cell * width + j) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether the left cells are worse than the right by more than the margin. None is
   * forbidden.
   */
  boolean exceeds(long[] left, long[] right, BigDecimal margin) {
    for (int j = 0; j < width; j++) {
      BigDecimal excess = total(left, j).subtract(total(right, j));
      int sign = (problem.maximize() ? excess.negate() : excess).compareTo(margin);
      if (sign != 0) {
        return sign > 0;
      }
    }
    return false;
  }

  /** Writes a total, as in {@code c[0, 1] + c[1, 0] = 3 + 4 = 7}. */
  public String describe(long... cells) {
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (long cell : cells) {
      names.add("c" + name(cell));
      values.add(value(cell));
    }
    return join(names) + " = " + join(values) + " = " + value(cells);
  }

  public String name(long cell) {
    return problem.source().describe(problem.shape().cell(cell));
  }

  private String join(List<String> terms) {
    if (problem.algebra() == Algebra.BOTTLENECK) {
      return (problem.maximize() ? "min(" : "max(") + String.join(", ", terms) + ")";
    }
    return String.join(problem.algebra() == Algebra.PRODUCT ? " * " : " + ", terms);
  }

  private String value(long... cells) {
    if (Arrays.stream(cells).anyMatch(this::isForbidden)) {
      return problem.maximize() ? "-inf" : "inf";
    }
    StringJoiner text = width == 1 ? new StringJoiner("") : new StringJoiner(", ", "(", ")");
    for (int j = 0; j < width; j++) {
      text.add(total(cells, j).stripTrailingZeros().toPlainString());
    }
    return text.toString();
  }

  private BigDecimal total(long[] cells, int component) {
    BigDecimal total = problem.source().entries().decimal(cells[0] * width + component);
    for (int i = 1; i < cells.length; i++) {
      BigDecimal next = problem.source().entries().decimal(cells[i] * width + component);
      total =
          switch (problem.algebra()) {
            case SUM, LEX -> total.add(next);
            case PRODUCT -> total.multiply(next);
            case BOTTLENECK -> problem.maximize() ? total.min(next) : total.max(next);
            default -> throw new AssertionError(problem.algebra() + " has no certificate");
          };
    }
    return total;
  }
}
