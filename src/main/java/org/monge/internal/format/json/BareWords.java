package org.monge.internal.format.json;

import java.io.IOException;
import java.io.Reader;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.io.CharReader;

/** Puts quotes around the {@code inf}, {@code nan} and {@code None} that Python prints in lists. */
final class BareWords extends CharReader {
  private static final int LONGEST = 12;

  private final NumberParser number = new NumberParser('.');
  private String owed = "";
  private int paid;
  private int quote;
  private int before = ' ';

  BareWords(Reader in) {
    super(in);
  }

  @Override
  protected int next() throws IOException {
    if (paid < owed.length()) {
      return owed.charAt(paid++);
    }
    if (quote == 0
        && (before <= ' ' || before == '[' || before == ',' || before == ':')
        && takeWord()) {
      return '"';
    }
    int c = in.read();
    if (quote == 0 ? c == '"' || c == '\'' : c == quote && before != '\\') {
      quote ^= c;
    }
    before = before == '\\' ? 0 : c;
    return c;
  }

  /** Takes the word that starts here, if it is an infinity or a missing value. */
  private boolean takeWord() throws IOException {
    in.mark(LONGEST + 1);
    StringBuilder word = new StringBuilder();
    for (int c; word.length() < LONGEST && (c = in.read()) > ' ' && ",]}".indexOf(c) < 0; ) {
      word.append((char) c);
    }
    in.reset();
    NumberParser.Kind kind = number.parse(word.toString());
    if (word.length() < 2
        || word.toString().equals("null")
        || (kind != NumberParser.Kind.INFINITE && kind != NumberParser.Kind.MISSING)) {
      return false;
    }
    owed = word + "\"";
    paid = 0;
    before = '"';
    return in.skip(word.length()) > 0;
  }
}
