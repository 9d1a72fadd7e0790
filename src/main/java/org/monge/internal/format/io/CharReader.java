package org.monge.internal.format.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Filters a reader through a method that gives one character at a time. */
public abstract class CharReader extends Reader {
  protected final Reader in;

  protected CharReader(Reader in) {
    this.in = new BufferedReader(in);
  }

  /** Reads the next character, or returns -1 at the end. */
  protected abstract int next() throws IOException;

  @Override
  public final void close() throws IOException {
    in.close();
  }

  @Override
  public final int read(char[] buffer, int from, int length) throws IOException {
    int count = 0;
    for (int c; count < length && (c = next()) >= 0; ) {
      buffer[from + count++] = (char) c;
    }
    return count == 0 && length > 0 ? -1 : count;
  }
}
