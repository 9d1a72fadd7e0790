package org.monge.internal.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the text of a formula into numbers, names and signs, one ahead of the parser. */
final class Lexer {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}0-9_]*");

  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
  private static final Pattern TOKEN =
      Pattern.compile("(?s)[\\s\\h]*(" + NAME + "|" + NUMBER + "|\\*\\*|//|[<>=!]=|.|$)");

  private final Matcher matcher;
  private String token = "";
  private int at;

  Lexer(String text) {
    // A word processor turns a hyphen between numbers into a minus sign or a dash.
    this.matcher = TOKEN.matcher(text.replace('−', '-').replace('–', '-'));
    take();
  }

  /** Returns the next token, which is empty at the end. */
  String peek() {
    return token;
  }

  /** Returns the place of the next token in the text, from 0. */
  int at() {
    return at;
  }

  boolean isName() {
    return NAME.matcher(token).matches();
  }

  boolean isNumber() {
    return NUMBER.matcher(token).matches();
  }

  /** Returns the next token, and moves past it. */
  String take() {
    String taken = token;
    if (matcher.find()) {
      token = matcher.group(1);
      at = matcher.start(1);
    }
    return taken;
  }

  /** Moves past the next token if it is this one, and says whether it was. */
  boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      take();
    }
    return found;
  }

  /** Moves past the next token, which must be this one. */
  void expect(String wanted) {
    if (!accept(wanted)) {
      throw unexpected("'" + wanted + "'");
    }
  }

  /** Returns the fault for a next token that is not what must come here. */
  TermFault unexpected(String wanted) {
    String advice =
        switch (token) {
          case "/" -> "; // divides and rounds down, and * 0.5 halves exactly";
          case "=" -> "; == compares";
          case "and", "or", "&", "|" -> "; join tests with min for 'and', and with max for 'or'";
          case "if", "?" -> "; a choice is written if(test, x, y)";
          case "[" -> "; a look-up is written a[i, j]";
          default -> "";
        };
    return new TermFault(at, "expected " + wanted + advice);
  }
}
