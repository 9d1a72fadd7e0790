package org.monge.internal.formula;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.internal.format.io.Excerpt;

/** Holds a formula that has been read. Its faults are refusals that name their place in it. */
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A formula has at most this many characters. */
  static final int LONGEST = 20_000;

  private static final Set<String> RESERVED = Set.of("inf", "abs", "min", "max", "if");

  private final String text;
  private final Term term;

  /** Reads a formula, or refuses it. */
  public Formula(String text, Scope scope) {
    if (text.length() > LONGEST) {
      throw new BadInputException("it is past the limit of " + LONGEST + " characters");
    }
    this.text = text;
    try {
      this.term = Parser.parse(text, scope);
    } catch (TermFault fault) {
      throw refusal(text, fault, "");
    }
  }

  private Formula(String text, Term term) {
    this.text = text;
    this.term = term;
  }

  /** Returns a formula for some terms of this one. */
  Formula with(Term part) {
    return new Formula(text, part);
  }

  Term term() {
    return term;
  }

  /** Refuses a text that a formula could not use as the name of an axis or of data. */
  public static String checkedName(String name) {
    if (RESERVED.contains(name)) {
      throw new BadInputException(Excerpt.of(name) + " already has a meaning in formulas");
    }
    if (!Lexer.NAME.matcher(name).matches()) {
      throw new BadInputException(
          Excerpt.of(name) + " is no name; use letters, digits and _, and start with no digit");
    }
    return name;
  }

  /**
   * Returns the array of this formula, whose scope must have the shape's axes. If a cell may have
   * no value, all are tried before any search, so that a fault never depends on which cells it
   * reads. For a small array that happens here, and for a large one in the job that surveys it.
   */
  public CostSource over(Shape shape) {
    CostSource source = new FormulaSource(this, shape, term.range().narrow());
    if (Limits.isVast(shape) && source.faces().isEmpty()) {
      throw new BadInputException(
          "the shape "
              + shape
              + " is past the limit of "
              + Limits.AXES
              + " axes and "
              + Limits.SHAPE_CELLS
              + " cells, which only a finite sum of terms on one or two axes may pass");
    }
    if (!Tiles.isLarge(shape)) {
      source.remember(source.summary());
    }
    return source;
  }

  CostSource interpreted(Shape shape) {
    CostSource source = new FormulaSource(this, shape, false);
    source.remember(source.summary());
    return source;
  }

  boolean isAlwaysFinite() {
    return !term.range().infinite() && !term.range().faulty();
  }

  /** Returns the value of a formula that has no axes, which must be finite. */
  public BigDecimal constant() {
    BigDecimal value = value(new int[0]);
    if (Interpreter.isInfinite(value)) {
      throw new BadInputException("this must be finite");
    }
    return value;
  }

  /** Returns the value at a cell, as the interpreter gives it. */
  BigDecimal value(int[] cell) {
    try {
      return Interpreter.value(term, cell);
    } catch (TermFault fault) {
      throw refusal(text, fault, cell.length == 0 ? "" : "in cell " + Arrays.toString(cell) + ", ");
    }
  }

  private static BadInputException refusal(String text, TermFault fault, String cell) {
    String rest = text.substring(fault.at);
    String place =
        rest.isBlank() ? "at the end" : "character " + (fault.at + 1) + ", " + Excerpt.of(rest);
    return new BadInputException(place + ": " + cell + fault.getMessage());
  }
}
