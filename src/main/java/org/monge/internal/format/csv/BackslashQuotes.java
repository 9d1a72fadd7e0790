package org.monge.internal.format.csv;

import java.io.IOException;
import java.io.Reader;
import org.monge.internal.format.io.CharReader;

/** Turns the {@code \"} and {@code \\} that Spark writes inside quotes into standard CSV. */
public final class BackslashQuotes extends CharReader {

  private boolean quoted;
  private boolean owesQuote;

  public BackslashQuotes(Reader in) {
    super(in);
  }

  @Override
  protected int next() throws IOException {
    if (owesQuote) {
      owesQuote = false;
      return '"';
    }
    int c = in.read();
    if (quoted && c == '\\') {
      in.mark(1);
      int escaped = in.read();
      if (escaped == '"' || escaped == '\\') {
        owesQuote = escaped == '"';
        return escaped;
      }
      in.reset();
    }
    quoted ^= c == '"';
    return c;
  }
}
