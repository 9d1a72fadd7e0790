package org.monge.internal.format.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.monge.internal.format.io.CharReader;

/** Turns the {@code \"} and {@code \\} that Spark writes inside quotes into standard CSV. */
final class BackslashQuotes extends CharReader {
  private final Reader in;
  private boolean quoted;
  private boolean owesQuote;

  BackslashQuotes(Reader in) {
    this.in = new BufferedReader(in);
  }

  @Override
  public int next() throws IOException {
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

  @Override
  public void close() throws IOException {
    in.close();
  }
}
