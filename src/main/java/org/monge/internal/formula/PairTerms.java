package org.monge.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;

/** Takes a formula apart into terms that each use at most two axes, where its form shows them. */
final class PairTerms {
  private PairTerms() {}

  /** Returns the faces of a formula that is always finite, or null if a term uses more axes. */
  static @Nullable List<CostSource.PairFace> faces(Formula formula, Shape shape) {
    List<Term> terms = new ArrayList<>();
    try {
      if (!split(formula.term(), UnaryOperator.identity(), terms)) {
        return null;
      }
      Map<Long, List<Term>> byAxes = new TreeMap<>();
      terms.forEach(
          term -> byAxes.computeIfAbsent(term.axes(), key -> new ArrayList<>()).add(term));
      List<CostSource.PairFace> faces = new ArrayList<>();
      byAxes.forEach(
          (axes, parts) -> {
            if (Long.bitCount(axes) == 2) {
              faces.add(face(formula, Term.join(Operator.ADD, parts), axes, shape));
            }
          });
      return faces;
    } catch (TermFault fault) {
      // Written out term by term, the formula would be past a limit.
      return null;
    }
  }

  private static CostSource.PairFace face(Formula formula, Term sum, long axes, Shape shape) {
    int first = Long.numberOfTrailingZeros(axes);
    int second = Long.SIZE - 1 - Long.numberOfLeadingZeros(axes);
    Shape sizes = Shape.of(shape.size(first), shape.size(second));
    Term term = onMatrix(sum, first);
    return new CostSource.PairFace(
        first, second, new FormulaSource(formula.with(term), sizes, term.range().narrow()));
  }

  /**
   * Adds the summands of a term, each under the signs and constant factors that stand around it.
   * Returns false if one of them uses three axes or more.
   */
  private static boolean split(Term term, UnaryOperator<Term> around, List<Term> terms) {
    if (Long.bitCount(term.axes()) <= 2) {
      terms.add(around.apply(term));
      return true;
    }
    Operator operator = term.operator();
    if (operator == Operator.ADD) {
      return split(term.part(0), around, terms) && split(term.part(1), around, terms);
    }
    if (operator == Operator.NEGATE) {
      return split(term.part(0), part -> around.apply(Term.of(operator, term.at(), part)), terms);
    }
    for (int side = 0; operator == Operator.MULTIPLY && side < 2; side++) {
      Term factor = term.part(side);
      if (factor.axes() == 0) {
        return split(
            term.part(1 - side),
            part -> around.apply(Term.of(operator, term.at(), factor, part)),
            terms);
      }
    }
    return false;
  }

  /** Returns a term of two axes with the first of them as axis 0, and the other as axis 1. */
  private static Term onMatrix(Term term, int first) {
    return new Term(
        term.operator(),
        term.parts().stream().map(part -> onMatrix(part, first)).toList(),
        term.axis() < 0 ? -1 : term.axis() == first ? 0 : 1,
        term.data(),
        term.range(),
        term.at(),
        term.height(),
        term.size());
  }
}
