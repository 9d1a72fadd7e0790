package org.monge.internal.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.monge.internal.array.Limits;
import org.monge.internal.format.io.Excerpt;

/** Reads a formula by recursive descent. Each level of Python's precedence has a method. */
final class Parser {
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Lexer tokens;
  private final Scope scope;
  private int depth;

  private Parser(String text, Scope scope) {
    this.tokens = new Lexer(text);
    this.scope = scope;
  }

  /** Throws {@link TermFault} if the text is no formula, or is past a limit. */
  static Term parse(String text, Scope scope) {
    Parser parser = new Parser(text, scope);
    Term term = parser.comparison();
    if (!parser.tokens.peek().isEmpty()) {
      throw parser.tokens.unexpected("an operator");
    }
    return term;
  }

  /** As in Python, {@code a < b < c} tests {@code b < c} only if {@code a < b} holds. */
  private Term comparison() {
    Term left = sum();
    Term chain = null;
    while (COMPARISONS.contains(tokens.peek())) {
      int at = tokens.at();
      String sign = tokens.take();
      Term right = sum();
      Term link =
          switch (sign) {
            case "<" -> Term.of(Operator.LESS, at, left, right);
            case "<=" -> Term.of(Operator.LESS_OR_EQUAL, at, left, right);
            case ">" -> Term.of(Operator.LESS, at, right, left);
            case ">=" -> Term.of(Operator.LESS_OR_EQUAL, at, right, left);
            case "==" -> Term.of(Operator.EQUAL, at, left, right);
            default -> Term.of(Operator.UNEQUAL, at, left, right);
          };
      Term no = Term.constant(BigDecimal.ZERO, at);
      chain = chain == null ? link : Term.of(Operator.IF, at, chain, link, no);
      left = right;
    }
    return chain == null ? left : chain;
  }

  private Term sum() {
    List<Term> parts = new ArrayList<>(List.of(product()));
    while (tokens.peek().equals("+") || tokens.peek().equals("-")) {
      int at = tokens.at();
      parts.add(tokens.take().equals("+") ? product() : Term.of(Operator.NEGATE, at, product()));
    }
    return Term.join(Operator.ADD, parts);
  }

  private Term product() {
    List<Term> factors = new ArrayList<>(List.of(signed()));
    while (Set.of("*", "//", "%").contains(tokens.peek())) {
      int at = tokens.at();
      String sign = tokens.take();
      Term next = signed();
      if (!sign.equals("*")) {
        Operator operator = sign.equals("%") ? Operator.REMAINDER : Operator.DIVIDE;
        next = Term.of(operator, at, Term.join(Operator.MULTIPLY, factors), next);
        factors.clear();
      }
      factors.add(next);
    }
    return Term.join(Operator.MULTIPLY, factors);
  }

  /** Every recursion passes through here, so this is where its depth is limited. */
  private Term signed() {
    int at = tokens.at();
    if (++depth > Term.MOST_LEVELS) {
      throw Term.tooDeep(at);
    }
    Term term =
        tokens.accept("-")
            ? Term.of(Operator.NEGATE, at, signed())
            : tokens.accept("+") ? signed() : power();
    depth--;
    return term;
  }

  private Term power() {
    Term base = atom();
    int at = tokens.at();
    boolean raised = tokens.accept("^") || tokens.accept("**");
    return raised ? Term.of(Operator.POWER, at, base, signed()) : base;
  }

  private Term atom() {
    int at = tokens.at();
    if (tokens.accept("(")) {
      Term inner = comparison();
      tokens.expect(")");
      return inner;
    }
    if (tokens.isNumber()) {
      return Term.constant(number(tokens.take(), at), at);
    }
    if (!tokens.isName()) {
      throw tokens.unexpected("a number, a name or '('");
    }
    String name = tokens.take();
    if (tokens.accept("(")) {
      return call(name, list(")"), at);
    }
    List<Term> indices = new ArrayList<>();
    while (tokens.accept("[")) {
      indices.addAll(list("]"));
    }
    return named(name, indices, at);
  }

  private List<Term> list(String end) {
    List<Term> items = new ArrayList<>();
    do {
      items.add(comparison());
    } while (tokens.accept(","));
    tokens.expect(end);
    return items;
  }

  private static BigDecimal number(String text, int at) {
    try {
      BigDecimal number = new BigDecimal(text);
      if (Limits.admits(number)) {
        return number;
      }
    } catch (NumberFormatException e) {
      // The exponent does not fit an int, which gets the same refusal as any that is too large.
    }
    throw new TermFault(at, "the number is past the limit of " + Limits.DIGITS + " digits");
  }

  private static Term call(String name, List<Term> arguments, int at) {
    int count = arguments.size();
    if (name.equals("abs") && count == 1) {
      return Term.of(Operator.ABS, at, arguments.get(0));
    } else if (name.equals("if") && count == 3) {
      return Term.of(Operator.IF, at, arguments.toArray(new Term[0]));
    } else if ((name.equals("min") || name.equals("max")) && count > 1) {
      return Term.join(name.equals("min") ? Operator.MIN : Operator.MAX, arguments);
    }
    throw new TermFault(
        at, "the functions are abs(x), min(x, y, ...), max(x, y, ...) and if(test, x, y)");
  }

  private Term named(String name, List<Term> indices, int at) {
    int axis = scope.axis(name);
    Data data =
        name.equals("inf") ? Data.constant(Interpreter.INFINITY) : scope.data(name, indices.size());
    if (axis < 0 && data == null) {
      String known = scope.names().isEmpty() ? "" : "; there are " + Excerpt.list(scope.names());
      throw new TermFault(at, "nothing has the name " + Excerpt.of(name) + known);
    }
    int wanted = data == null ? 0 : data.axes();
    if (indices.size() != wanted) {
      String takes = wanted == 0 ? "no index" : wanted == 1 ? "1 index" : wanted + " indices";
      throw new TermFault(at, Excerpt.of(name) + " takes " + takes + ", and has " + indices.size());
    }
    return data == null ? Term.index(axis, scope.size(axis), at) : Term.lookUp(data, indices, at);
  }
}
