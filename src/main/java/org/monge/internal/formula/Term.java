package org.monge.internal.formula;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a part of a formula, with what is known of its values.
 *
 * @param axis the axis of an index, and otherwise -1
 * @param data what a look-up reads, and otherwise null
 * @param at where it stands in the formula's text, from 0
 * @param height the most terms on a way down from here
 * @param size how many terms are worked out for it, at most
 */
record Term(
    Operator operator,
    List<Term> parts,
    int axis,
    @Nullable Data data,
    Range range,
    int at,
    int height,
    int size)
    implements Serializable {
  /** Terms are walked by recursion, which this keeps well within any thread's stack. */
  static final int MOST_LEVELS = 100;

  /** A chain of comparisons repeats its inner parts, so the length of the text is no bound. */
  static final int MOST_TERMS = 20_000;

  static Term index(int axis, int size, int at) {
    Range range = Range.of(BigDecimal.ZERO, BigDecimal.valueOf(size - 1), 0, false);
    return new Term(Operator.INDEX, List.of(), axis, null, range, at, 1, 1);
  }

  static Term constant(BigDecimal value, int at) {
    return lookUp(Data.constant(value), List.of(), at);
  }

  static Term lookUp(Data data, List<Term> indices, int at) {
    return above(Operator.LOOK_UP, indices, data, Ranges.ofLookUp(data, ranges(indices)), at);
  }

  static Term of(Operator operator, int at, Term... operands) {
    List<Term> parts = List.of(operands);
    return above(operator, parts, null, Ranges.of(operator, ranges(parts), at), at);
  }

  /** Joins terms by an associative operator. The tree is balanced, so a long sum is not deep. */
  static Term join(Operator operator, List<Term> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int half = (parts.size() + 1) / 2;
    Term left = join(operator, parts.subList(0, half));
    Term right = join(operator, parts.subList(half, parts.size()));
    return of(operator, parts.get(half).at(), left, right);
  }

  private static List<Range> ranges(List<Term> parts) {
    return parts.stream().map(Term::range).toList();
  }

  private static Term above(
      Operator operator, List<Term> parts, @Nullable Data data, Range range, int at) {
    int height = 1 + parts.stream().mapToInt(Term::height).max().orElse(0);
    int size = 1 + parts.stream().mapToInt(Term::size).sum();
    if (height > MOST_LEVELS) {
      throw tooDeep(at);
    }
    if (size > MOST_TERMS) {
      throw new TermFault(at, "it is past the limit of " + MOST_TERMS + " operations");
    }
    return new Term(operator, List.copyOf(parts), -1, data, range, at, height, size);
  }

  static TermFault tooDeep(int at) {
    return new TermFault(at, "it is nested past the limit of " + MOST_LEVELS + " levels");
  }

  Term part(int place) {
    return parts.get(place);
  }

  /** Returns the axes that this term uses, as bits. */
  long axes() {
    long axes = operator == Operator.INDEX ? 1L << axis : 0;
    for (Term part : parts) {
      axes |= part.axes();
    }
    return axes;
  }
}
